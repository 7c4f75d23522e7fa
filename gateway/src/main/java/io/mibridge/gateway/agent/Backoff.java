package io.mibridge.gateway.agent;

import java.util.concurrent.TimeUnit;

/** When to try again what a device has failed at: after a minute, then ever less often. */
final class Backoff {
  private static final long FIRST = TimeUnit.MINUTES.toNanos(1);
  private static final long LONGEST = TimeUnit.HOURS.toNanos(1);

  private long period;
  private long until;

  /** Failures within one period count as one. */
  void failed(long now) {
    if (isOver(now)) {
      lengthen(now);
    } else {
      extend(now);
    }
  }

  void lengthen(long now) {
    period = Math.max(FIRST, Math.min(LONGEST, period * 4));
    extend(now);
  }

  void lengthenFully(long now) {
    period = LONGEST;
    extend(now);
  }

  /** Begins another period of the same length. */
  void extend(long now) {
    until = now + period;
  }

  void reset() {
    period = 0;
    until = 0;
  }

  boolean isOver(long now) {
    return now >= until;
  }
}
