package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Turns a past reading of sysUpTime into Unix nanoseconds. The result is steady because the boot
 * time is, and because a stamp that has not changed is not placed anew when sysUpTime wraps.
 *
 * @param fact tells this time from others of the same row
 */
public record SinceBoot(Object fact) implements Step {
  static final long TICK_NANOS = 10_000_000;

  /** TimeTicks start again from zero after this long: about 497 days. */
  static final long WRAP_NANOS = (1L << 32) * TICK_NANOS;

  /**
   * How far an agent's clock may run ahead of ours before a stamp counts as being in the future.
   */
  private static final long DRIFT_NANOS = 86_400_000_000_000L;

  private record Placed(long beforeWraps, long instant) {}

  @Override
  public @Nullable Value apply(Value value, Row row, Reading reading) {
    BigDecimal ticks = value.number();
    DeviceView device = reading.device();
    if (ticks == null || ticks.signum() < 0 || device.bootTime() == 0) {
      return null;
    }
    long instant = device.bootTime() + (ticks.longValue() & 0xFFFF_FFFFL) * TICK_NANOS;
    DeviceMemory.Key key = new DeviceMemory.Key(fact, reading.context(), row.index());
    Placed earlier = device.memory().recall(key, Placed.class);
    if (earlier != null && earlier.beforeWraps() == instant) {
      return new Value.Int(earlier.instant());
    }
    long now = device.toEpoch(reading.valueTime());
    // Of the instants that the stamp can mean, the last one that has passed.
    long wraps = Math.max(0, Math.floorDiv(now + DRIFT_NANOS - instant, WRAP_NANOS));
    Placed placed = new Placed(instant, instant + wraps * WRAP_NANOS);
    device.memory().remember(key, placed);
    return new Value.Int(placed.instant());
  }
}
