package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A 64-bit counter, or its 32-bit twin where the device lacks it or leaves the whole column at
 * zero. One unreadable answer never switches to the twin, which would look like a huge rate.
 */
public record WidestCounter(ObjectValue wide, ObjectValue narrow) implements Expr {
  private static final int FALLBACK = Reading.SPARSE | Reading.OPTIONAL;

  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    int before = reading.misses();
    Value value = reading.with(Reading.OPTIONAL, wide, row);
    if (reading.misses() != before || (value != null && !isZero(value))) {
      return value;
    }
    Column column = reading.peek(wide.object());
    Cell cell = column.get(wide.indexIn(row));
    if (cell == null || !cell.exists()) {
      return reading.with(FALLBACK, narrow, row);
    }
    if (Boolean.TRUE.equals(reading.once(this, Boolean.class, () -> counts(column)))) {
      return value;
    }
    return value == null || isStuck(cell, row, reading)
        ? reading.with(FALLBACK, narrow, row)
        : value;
  }

  /** Stuck is proven by a zero that was read no earlier than a twin above zero. */
  private boolean isStuck(Cell zero, Row row, Reading reading) {
    DeviceMemory memory = reading.device().memory();
    DeviceMemory.Key key = new DeviceMemory.Key(wide.object(), reading.context(), Oid.EMPTY);
    if (memory.recall(key, Boolean.class) != null) {
      return true;
    }
    Expr cachedTwin = new ObjectValue(narrow.object(), narrow.decoder(), true);
    Value twin = reading.with(FALLBACK | Reading.NAMING, cachedTwin, row);
    // A twin above zero in the cache may date from before the counters were cleared.
    twin = twin == null || isZero(twin) ? null : reading.with(FALLBACK, narrow, row);
    Cell twinCell = reading.peek(narrow.object()).get(narrow.indexIn(row));
    if (twin == null || isZero(twin) || twinCell == null) {
      return false;
    }
    if (twinCell.askedAt() > zero.askedAt()) {
      reading.reread(wide.object(), zero);
      return false;
    }
    memory.remember(key, true);
    return true;
  }

  private static boolean counts(Column column) {
    for (int i = 0; i < column.size(); i++) {
      if (column.value(i) instanceof SnmpValue.Numeric number && number.value() != 0) {
        return true;
      }
    }
    return false;
  }

  private static boolean isZero(Value value) {
    return (value instanceof Value.UInt unsigned && unsigned.value() == 0)
        || (value instanceof Value.Int signed && signed.value() == 0);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    wide.leadingColumns(columns);
  }
}
