package io.mibridge.gateway.feed;

import java.util.concurrent.TimeUnit;

/** Spreads the polls of devices that are subscribed to at the same moment. Thread-safe. */
public final class Stagger {
  private static final long SAME_MOMENT = TimeUnit.SECONDS.toNanos(1);

  /** Multiples of this, modulo 1, lie evenly however many there are. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /**
   * Waking a thread and filling its caches costs more than a poll, so all but the first few devices
   * go in groups. A group's replies must fit a socket's default buffer together.
   */
  static final int GROUP = 16;

  static final int UNGROUPED = 20;

  private long lastStart;
  private long inBurst;
  private long groups;
  private long groupStart;

  /** The moment from which a device's intervals count. A lone device's is now. */
  synchronized long phase(long now, long period) {
    inBurst = lastStart != 0 && now - lastStart < SAME_MOMENT ? inBurst + 1 : 0;
    lastStart = now;
    if (inBurst < UNGROUPED || (inBurst - UNGROUPED) % GROUP == 0) {
      groups = inBurst == 0 ? 0 : groups + 1;
      groupStart = now;
    }
    return groupStart - (long) (groups * GOLDEN_RATIO % 1 * period);
  }
}
