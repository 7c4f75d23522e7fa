package io.mibridge.gateway.cluster;

import java.time.Duration;

/** A reading of both clocks. */
record Moment(long monotonicNanos, long wallMillis) {
  static Moment now() {
    return new Moment(System.nanoTime(), System.currentTimeMillis());
  }

  /** For waiting out another's lease, which no step of the wall clock may shorten. */
  boolean isSurelyPast(Moment start, Duration span) {
    return monotonicNanos - start.monotonicNanos >= span.toNanos();
  }

  /** For giving up one's own. The monotonic clock stands still while a machine is suspended. */
  boolean mayBePast(Moment start, Duration span) {
    return isSurelyPast(start, span) || wallMillis - start.wallMillis >= span.toMillis();
  }
}
