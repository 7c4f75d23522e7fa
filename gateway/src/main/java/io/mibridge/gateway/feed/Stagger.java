package io.mibridge.gateway.feed;

import java.util.concurrent.TimeUnit;

/** Spreads the polls of devices that are subscribed to at the same moment. Thread-safe. */
public final class Stagger {
  private static final long SAME_MOMENT = TimeUnit.SECONDS.toNanos(1);

  /** Multiples of this, modulo 1, lie evenly however many there are. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private long lastStart;
  private long inBurst;

  /** By what part of its interval to shift a device's polls. A lone device is not shifted. */
  synchronized double next(long now) {
    inBurst = lastStart != 0 && now - lastStart < SAME_MOMENT ? inBurst + 1 : 0;
    lastStart = now;
    return inBurst * GOLDEN_RATIO % 1;
  }
}
