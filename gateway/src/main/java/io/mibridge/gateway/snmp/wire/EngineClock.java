package io.mibridge.gateway.snmp.wire;

import java.util.concurrent.TimeUnit;

/**
 * A reading of an SNMPv3 engine's clock.
 *
 * @param readAt when, on the loops' clock
 */
record EngineClock(int boots, int time, long readAt) {
  /** How far a message's time may be off (RFC 3414 section 2.2.3). */
  static final int WINDOW_SECONDS = 150;

  static EngineClock of(UsmHeader header, long now) {
    return new EngineClock(header.boots(), header.time(), now);
  }

  int timeAt(long now) {
    return time + (int) TimeUnit.NANOSECONDS.toSeconds(now - readAt);
  }

  /** Whether this later reading shows less than an earlier one did. */
  boolean isBefore(EngineClock earlier) {
    return boots < earlier.boots || (boots == earlier.boots && time < earlier.time);
  }

  /** Whether this reading is too old to believe, given a trusted one. */
  boolean isStale(EngineClock trusted) {
    return boots < trusted.boots
        || (boots == trusted.boots && time < (long) trusted.timeAt(readAt) - WINDOW_SECONDS);
  }
}
