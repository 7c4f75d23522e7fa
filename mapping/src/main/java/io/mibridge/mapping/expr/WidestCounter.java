package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A 64-bit counter, or its 32-bit twin where the device lacks it or leaves the whole column at
 * zero. A failed or unreadable answer never switches to the twin, which would look like a huge
 * rate.
 */
public record WidestCounter(ObjectValue wide, Unwrapped twin) implements Expr {
  private static final int FALLBACK = Reading.SPARSE | Reading.OPTIONAL;

  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    int before = reading.misses();
    Value value = reading.with(Reading.OPTIONAL, wide, row);
    if (reading.misses() != before) {
      return value;
    }
    if (value != null && wasStuck(reading) && twin.isInUse(row, reading)) {
      // Should the column come to life, its values have nothing to do with those sent so far.
      return twin.evaluate(row, reading, FALLBACK);
    }
    if (value != null && !isZero(value)) {
      return value;
    }
    Column column = reading.peek(wide.object());
    Cell cell = column.get(wide.indexIn(row));
    if (cell == null ? !column.isPartial() : !cell.exists()) {
      return twin.evaluate(row, reading, FALLBACK);
    }
    if (cell == null
        || value == null
        || Boolean.TRUE.equals(reading.once(this, Boolean.class, () -> counts(column)))) {
      return value;
    }
    return isStuck(cell, row, reading) ? twin.evaluate(row, reading, FALLBACK) : value;
  }

  @Override
  public @Nullable Column plainNumbers(List<Oid> rows, Reading reading) {
    boolean trusted = counts(reading.peek(wide.object())) && !wasStuck(reading);
    return trusted ? wide.plainNumbers(rows, reading) : null;
  }

  private boolean wasStuck(Reading reading) {
    return reading.device().memory().recall(stuck(reading), Boolean.class) != null;
  }

  private DeviceMemory.Key stuck(Reading reading) {
    return new DeviceMemory.Key(wide.object(), reading.context(), Oid.EMPTY);
  }

  /** Stuck is proven by a zero that was read no earlier than a twin above zero. */
  private boolean isStuck(Cell zero, Row row, Reading reading) {
    if (wasStuck(reading)) {
      return true;
    }
    ObjectValue narrow = twin.counter();
    Expr cachedTwin = new ObjectValue(narrow.object(), narrow.decoder(), true);
    Value counted = reading.with(FALLBACK | Reading.NAMING, cachedTwin, row);
    // A twin above zero in the cache may date from before the counters were cleared.
    counted = counted == null || isZero(counted) ? null : reading.with(FALLBACK, narrow, row);
    Cell twinCell = reading.peek(narrow.object()).get(narrow.indexIn(row));
    if (counted == null || isZero(counted) || twinCell == null) {
      return false;
    }
    if (twinCell.askedAt() > zero.askedAt()) {
      reading.reread(wide.object(), zero.index());
      return false;
    }
    reading.device().memory().remember(stuck(reading), true);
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
