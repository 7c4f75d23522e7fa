package io.mibridge.mapping.data;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A whole device at one instant, such as a recording. Nothing is ever missing from it. */
public final class RecordedView implements DeviceView {
  private static final long THE_INSTANT = 1;
  private static final long TICK_NANOS = 10_000_000;

  private final NavigableMap<Oid, SnmpValue> instances = new TreeMap<>();
  private final Map<ColumnId, Column> columns = new HashMap<>();
  private final DeviceMemory memory = new DeviceMemory();
  private final DeviceTraits traits;
  private final long epochNanos;

  public RecordedView(Collection<VarBind> varBinds, DeviceTraits traits, long epochNanos) {
    varBinds.forEach(varBind -> instances.putIfAbsent(varBind.oid(), varBind.value()));
    this.traits = traits;
    this.epochNanos = epochNanos;
  }

  @Override
  public Column column(ColumnId id) {
    return columns.computeIfAbsent(id, this::walk);
  }

  private Column walk(ColumnId id) {
    Column.Builder column = new Column.Builder();
    for (Map.Entry<Oid, SnmpValue> next : instances.tailMap(id.oid(), false).entrySet()) {
      boolean within = id.context().isEmpty() && next.getKey().startsWith(id.oid());
      if (!within || (id.isProbe() && column.size() == 1)) {
        break;
      }
      column.add(next.getKey().suffix(id.oid().length()), next.getValue(), THE_INSTANT);
    }
    return column.build(THE_INSTANT, null);
  }

  @Override
  public long freshSince(ColumnId id, boolean slow) {
    return THE_INSTANT;
  }

  @Override
  public long toEpoch(long time) {
    return epochNanos;
  }

  @Override
  public long bootTime() {
    return instances.get(Oid.SYS_UP_TIME) instanceof SnmpValue.Numeric ticks
        ? epochNanos - ticks.value() * TICK_NANOS
        : 0;
  }

  @Override
  public DeviceTraits traits() {
    return traits;
  }

  @Override
  public DeviceMemory memory() {
    return memory;
  }

  @Override
  public boolean takesSecondLooks() {
    return false;
  }
}
