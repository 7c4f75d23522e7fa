package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Turns "so many seconds ago", or from now, into Unix nanoseconds. Rounding and the agent's cache
 * would make that jitter, so the first result stands until the instant really moves.
 *
 * @param direction -1 for a time in the past, 1 for one in the future
 * @param fact tells this time from others of the same row; equal for leaves that must agree
 */
public record RelativeTime(int direction, Object fact) implements Step {
  private static final long JITTER_NANOS = 5_000_000_000L;

  /** A cheap crystal is off by 1 part in 10,000; this allows ten times that. */
  private static final long DRIFT_DIVISOR = 1000;

  private static final BigDecimal LONGEST_SECONDS = BigDecimal.valueOf(1L << 32);

  private record Seen(long span, long readAt, long instant, long reported) {}

  @Override
  public @Nullable Value apply(Value value, Row row, Reading reading) {
    BigDecimal seconds = value.number();
    if (seconds == null || seconds.signum() < 0 || seconds.compareTo(LONGEST_SECONDS) > 0) {
      return null;
    }
    long span = seconds.movePointRight(9).longValue();
    long readAt = reading.device().toEpoch(reading.valueTime());
    long instant = readAt + direction * span;
    DeviceMemory memory = reading.device().memory();
    DeviceMemory.Key key = new DeviceMemory.Key(fact, reading.context(), row.index());
    Seen last = memory.recall(key, Seen.class);
    long reported = last != null && isSame(last, span, readAt, instant) ? last.reported() : instant;
    memory.remember(key, new Seen(span, readAt, instant, reported));
    return new Value.Int(reported);
  }

  private boolean isSame(Seen last, long span, long readAt, long instant) {
    boolean startedAgain = direction < 0 && span < last.span();
    long tolerance = JITTER_NANOS + Math.abs(readAt - last.readAt()) / DRIFT_DIVISOR;
    return span == last.span()
        || (!startedAgain && Math.abs(instant - last.instant()) <= tolerance);
  }
}
