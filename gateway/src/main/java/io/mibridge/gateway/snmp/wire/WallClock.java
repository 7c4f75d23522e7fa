package io.mibridge.gateway.snmp.wire;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** A monotonic clock, and its offset from Unix time, which changes only when that steps. */
final class WallClock {
  private static final long SMALLEST_STEP = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long LONGEST_READING = TimeUnit.MILLISECONDS.toNanos(1);
  private static final int STEPS_KEPT = 64;

  private record Era(long since, long offset) {}

  private final LongSupplier ticks;
  private final LongSupplier unixNanos;
  private final long origin;

  /** Newest first. Old eras are kept so that an old reading keeps its time after a step. */
  private volatile List<Era> eras;

  WallClock(LongSupplier ticks, LongSupplier unixNanos) {
    this.ticks = ticks;
    this.unixNanos = unixNanos;
    this.origin = ticks.getAsLong() - 1;
    this.eras = List.of(new Era(0, unixNanos.getAsLong() - now()));
  }

  static WallClock system() {
    return new WallClock(
        System::nanoTime,
        () -> {
          Instant now = Instant.now();
          return TimeUnit.SECONDS.toNanos(now.getEpochSecond()) + now.getNano();
        });
  }

  long now() {
    return ticks.getAsLong() - origin;
  }

  long toEpoch(long reading) {
    List<Era> known = eras;
    int era = 0;
    while (era < known.size() - 1 && reading < known.get(era).since()) {
      era++;
    }
    return reading + known.get(era).offset();
  }

  /** Looks for a step. One thread calls this, now and then. */
  void check() {
    long before = now();
    long offset = unixNanos.getAsLong() - before;
    long after = now();
    List<Era> known = eras;
    // A pause between the readings would look like a step.
    if (after - before <= LONGEST_READING
        && Math.abs(offset - known.get(0).offset()) >= SMALLEST_STEP) {
      List<Era> next = new ArrayList<>(known.subList(0, Math.min(known.size(), STEPS_KEPT)));
      // It starts a moment ahead, so that no reading is converted before the era is published.
      next.add(0, new Era(after + LONGEST_READING, offset));
      eras = List.copyOf(next);
    }
  }
}
