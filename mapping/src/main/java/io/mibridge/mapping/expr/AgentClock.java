package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * When the agent started, or how long it has run, in nanoseconds. Both outlast sysUpTime's wrap.
 */
public record AgentClock(MibObject sysUpTime, boolean elapsed) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    DeviceView device = reading.device();
    if (!(reading.value(sysUpTime, Oid.SCALAR_INDEX, false) instanceof SnmpValue.Numeric ticks)
        || device.bootTime() == 0) {
      return null;
    }
    if (!elapsed) {
      return new Value.Int(device.bootTime());
    }
    long told = (ticks.value() & 0xFFFF_FFFFL) * SinceBoot.TICK_NANOS;
    long measured = device.toEpoch(reading.valueTime()) - device.bootTime();
    long wraps = Math.max(0, Math.round((measured - told) / (double) SinceBoot.WRAP_NANOS));
    return new Value.Int(told + wraps * SinceBoot.WRAP_NANOS);
  }
}
