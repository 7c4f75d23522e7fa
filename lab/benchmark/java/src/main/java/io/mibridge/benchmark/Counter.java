package io.mibridge.benchmark;

import java.util.Locale;

/** The columns that every poller reads, and how fast a simulated router moves each. */
enum Counter {
  IN_DISCARDS("2.2.1.13", 0, 0),
  IN_ERRORS("2.2.1.14", 0, 0),
  IN_UNKNOWN_PROTOS("2.2.1.15", 0, 0),
  OUT_DISCARDS("2.2.1.19", 0, 0),
  OUT_ERRORS("2.2.1.20", 0, 0),
  IN_OCTETS("31.1.1.1.6", 1_250_000, 0),
  IN_UNICAST_PKTS("31.1.1.1.7", 1000, 0),
  IN_MULTICAST_PKTS("31.1.1.1.8", 0, 2),
  IN_BROADCAST_PKTS("31.1.1.1.9", 0, 1),
  OUT_OCTETS("31.1.1.1.10", 625_000, 0),
  OUT_UNICAST_PKTS("31.1.1.1.11", 500, 0),
  OUT_MULTICAST_PKTS("31.1.1.1.12", 0, 2),
  OUT_BROADCAST_PKTS("31.1.1.1.13", 0, 1);

  static final int COUNT = values().length;

  private final String oid;
  private final long timesPort;
  private final long flat;

  Counter(String underMib2, long timesPort, long flat) {
    this.oid = "1.3.6.1.2.1." + underMib2;
    this.timesPort = timesPort;
    this.flat = flat;
  }

  String oid() {
    return oid;
  }

  String leaf() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String path() {
    return "/interfaces/interface/state/counters/" + leaf();
  }

  /** Whether a port shows this value at some uptime in a range of seconds. */
  boolean isRight(long value, int port, double leastUpTime, double mostUpTime) {
    long perSecond = timesPort * port + flat;
    boolean wholeTicks = timesPort == 0 || value % (perSecond / 100) == 0;
    return wholeTicks && value >= leastUpTime * perSecond && value <= mostUpTime * perSecond;
  }
}
