package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A scalar, or a column in the current row. */
public record ObjectValue(MibObject object, Decoder decoder, boolean slow) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    SnmpValue raw = reading.value(object, indexIn(row), slow);
    return raw == null ? null : decode(raw, object, decoder, reading);
  }

  @Override
  public @Nullable Column plainNumbers(List<Oid> rows, Reading reading) {
    if (object.kind() != MibObject.Kind.COLUMN || !decoder.keepsNumbers()) {
      return null;
    }
    Column column = reading.peek(object);
    return column.isPlainCountersOf(rows) ? reading.walk(object, false) : null;
  }

  public Oid indexIn(Row row) {
    return object.kind() == MibObject.Kind.SCALAR ? Oid.SCALAR_INDEX : row.index();
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    if (object.kind() == MibObject.Kind.COLUMN) {
      columns.accept(object);
    }
  }

  static @Nullable Value decode(SnmpValue raw, MibObject object, Decoder decoder, Reading reading) {
    Value value = decoder.decode(raw, reading.device().traits().charset());
    // An empty string is how agents say that they have no address, time or number to give.
    boolean blank = raw instanceof SnmpValue.Binary binary && binary.octets().length() == 0;
    if (value == null && !blank) {
      reading.drop(Drop.Reason.WRONG_TYPE, object.qualifiedName());
    }
    return value;
  }
}
