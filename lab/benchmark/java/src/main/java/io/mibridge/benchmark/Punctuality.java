package io.mibridge.benchmark;

/**
 * Judges one device's samples against a fixed grid, so that drift counts as lateness. A sample is
 * on time if all of it arrives within a tenth of the interval, and at most a second, of its slot.
 */
final class Punctuality {
  private static final long MOST_TOLERANCE = 1000;

  private final Tally tally;
  private final long interval;
  private final long tolerance;
  private int samples;
  private long due = Long.MAX_VALUE;
  private boolean missed;

  /** Times are in milliseconds. */
  Punctuality(Tally tally, long interval) {
    this.tally = tally;
    this.interval = interval;
    this.tolerance = Math.min(MOST_TOLERANCE, interval / 10);
  }

  synchronized void arrived(long now) {
    countMissed(now);
    samples++;
    if (samples == 1) {
      // First values come at once, off the grid. The gateway may leave out a slot just after them.
      due = now + interval + interval / 4;
    } else if (samples == 2 || !missed || now >= due - tolerance) {
      tally.onTime.increment();
      due = Math.min(due, now) + interval;
    }
    missed = false;
  }

  synchronized void countMissed(long now) {
    while (now - tolerance > due) {
      tally.late.increment();
      due += interval;
      missed = true;
    }
  }
}
