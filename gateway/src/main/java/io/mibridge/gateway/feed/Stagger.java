package io.mibridge.gateway.feed;

import io.mibridge.gateway.snmp.Loop;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Spreads the polls of devices that are subscribed to at the same moment. Thread-safe. */
public final class Stagger {
  private static final long SAME_MOMENT = TimeUnit.SECONDS.toNanos(1);

  /** Multiples of this, modulo 1, lie evenly however many there are. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /**
   * Waking a thread and filling its caches costs more than a poll, so the devices of a loop go in
   * groups. Linux's default socket buffer holds 30 replies of the largest size that is learned.
   */
  static final int GROUP = 28;

  /** So few devices cost little, and go one by one. */
  static final int SMALL_FLEET = 20;

  /** The group that a loop's next device would join. */
  private record Group(long phase, int size) {}

  private final Map<Loop, Group> open = new HashMap<>();
  private int devices;
  private long lastStart;
  private long groups;

  synchronized void countDevices(int more) {
    devices += more;
  }

  /** The moment from which a device's intervals count. A lone device's is now. */
  synchronized long phase(Loop loop, long period) {
    long now = loop.now();
    if (lastStart == 0 || now - lastStart >= SAME_MOMENT) {
      open.clear();
      groups = 0;
    }
    lastStart = now;
    Group group = open.get(loop);
    if (group == null || group.size() == GROUP || devices <= SMALL_FLEET) {
      group = new Group(now - (long) (groups++ * GOLDEN_RATIO % 1 * period), 0);
    }
    open.put(loop, new Group(group.phase(), group.size() + 1));
    return group.phase();
  }
}
