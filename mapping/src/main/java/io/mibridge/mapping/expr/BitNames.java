package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The names of the bits that are set in a 32-bit mask, from a table with one row a bit.
 *
 * @param lowest the index of the row that names the least significant bit
 */
public record BitNames(Expr mask, Table table, Expr name, int lowest) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    Value value = mask.evaluate(row, reading);
    BigDecimal number = value == null ? null : value.number();
    int bits = number == null ? 0 : number.intValue();
    int before = reading.misses();
    List<Value> names = new ArrayList<>();
    for (int rest = bits; rest != 0; rest &= rest - 1) {
      Oid index = Oid.EMPTY.append(lowest + Integer.numberOfTrailingZeros(rest));
      Value found = name.evaluate(new Row(table, index), reading);
      if (found != null) {
        names.add(found);
      }
    }
    if (bits == 0 || reading.misses() != before) {
      return null;
    }
    if (names.size() < Integer.bitCount(bits)) {
      // A part of the set would be another constraint than the device has.
      reading.drop(Drop.Reason.DOES_NOT_FIT);
      return null;
    }
    return new Value.Many(names);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    mask.leadingColumns(columns);
  }
}
