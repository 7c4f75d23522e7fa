package io.mibridge.gateway.access;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;

/** A token bucket of login attempts for each key. Not thread-safe. */
final class Attempts {
  /** Beyond this many, the key that was idle longest is forgotten. */
  private static final int MAX_KEYS = 20_000;

  private final int burst;
  private final long refillNanos;
  private final LongSupplier nanoTime;

  /** When each bucket will be full again. */
  private final Map<String, Long> fullAt = new LinkedHashMap<>(16, 0.75f, true);

  Attempts(int burst, Duration refill, LongSupplier nanoTime) {
    this.burst = burst;
    this.refillNanos = refill.toNanos();
    this.nanoTime = nanoTime;
  }

  boolean anyLeft(String key) {
    return debt(key) <= (burst - 1) * refillNanos;
  }

  void spend(String key) {
    fullAt.put(key, nanoTime.getAsLong() + debt(key) + refillNanos);
    if (fullAt.size() > MAX_KEYS) {
      fullAt.remove(fullAt.keySet().iterator().next());
    }
  }

  void refund(String key) {
    fullAt.computeIfPresent(key, (same, time) -> time - refillNanos);
  }

  private long debt(String key) {
    Long time = fullAt.get(key);
    return time == null ? 0 : Math.max(0, time - nanoTime.getAsLong());
  }
}
