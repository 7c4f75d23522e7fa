package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * A 32-bit counter, carried on past its wraps where that is certain. It starts at the device's
 * value. A fall counts as one wrap only if the counter could have got there at its top rate, could
 * not have gone all the way round, and was not cleared. Any other fall shows as the reset it may
 * be.
 *
 * @param topRate the most that it can count in a second; null if unknown, so that no fall is a wrap
 * @param clearedAt when it was last cleared, in Unix nanoseconds
 */
public record Unwrapped(ObjectValue counter, @Nullable Expr topRate, @Nullable Expr clearedAt) {
  private static final long WRAP = 1L << 32;

  /** Agents cache counters, so two readings may be further apart than their times say. */
  private static final double SLACK_SECONDS = 3;

  private record Last(long raw, long readAt, long carried) {}

  /** Whether this row's values have come from this counter. */
  boolean isInUse(Row row, Reading reading) {
    return reading.device().memory().recall(key(row, reading), Last.class) != null;
  }

  @Nullable Value evaluate(Row row, Reading reading, int flags) {
    Value value = reading.with(flags, counter, row);
    Cell cell = reading.peek(counter.object()).get(counter.indexIn(row));
    if (cell == null || !(value instanceof Value.UInt raw) || raw.value() >>> Integer.SIZE != 0) {
      return value;
    }
    DeviceMemory memory = reading.device().memory();
    Last last = memory.recall(key(row, reading), Last.class);
    if (last != null && cell.readAt() <= last.readAt()) {
      return raw.value() > last.raw() ? value : new Value.UInt(last.carried() + raw.value());
    }
    long carried = last == null ? 0 : last.carried();
    if (last != null && raw.value() < last.raw()) {
      // This pass's time stays that of the counter, whatever else must be read.
      Boolean wrapped =
          reading.once(last, Boolean.class, () -> isWrap(last, cell, raw.value(), row, reading));
      if (wrapped == null) {
        return null;
      }
      carried = wrapped ? carried + WRAP : 0;
    }
    memory.remember(key(row, reading), new Last(raw.value(), cell.readAt(), carried));
    return new Value.UInt(carried + raw.value());
  }

  private boolean isWrap(Last last, Cell cell, long raw, Row row, Reading reading) {
    reading.mode(Reading.SPARSE);
    double rate = number(topRate, row, reading);
    double cleared = number(clearedAt, row, reading);
    double most = rate * ((cell.readAt() - last.readAt()) / 1e9 + SLACK_SECONDS);
    return most < WRAP
        && raw + WRAP - last.raw() <= most
        && cleared < reading.device().toEpoch(last.readAt()) - SLACK_SECONDS * 1e9;
  }

  private static double number(@Nullable Expr expr, Row row, Reading reading) {
    Value value = expr == null ? null : expr.evaluate(row, reading);
    boolean isNumber =
        value instanceof Value.UInt || value instanceof Value.Int || value instanceof Value.Decimal;
    return value != null && isNumber ? Double.parseDouble(value.text()) : 0;
  }

  private DeviceMemory.Key key(Row row, Reading reading) {
    return new DeviceMemory.Key(counter.object(), reading.context(), counter.indexIn(row));
  }
}
