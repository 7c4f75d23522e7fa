package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.util.List;

/**
 * Whether the device answers for any of some scalars and tables. The answer is cached like a slow
 * column, so a MIB that the device lacks costs nothing at a poll.
 */
public record Implemented(List<MibObject> objects) implements Expr {
  @Override
  public Value evaluate(Row row, Reading reading) {
    int outer = reading.mode();
    reading.mode(Reading.NAMING | Reading.OPTIONAL);
    boolean any = false;
    // No early exit: all that is missing is then read at once.
    for (MibObject object : objects) {
      any |=
          object.kind() == MibObject.Kind.SCALAR
              ? reading.value(object, Oid.SCALAR_INDEX, true) != null
              : Table.of(object).hasRows(reading);
    }
    reading.mode(outer);
    return new Value.Bool(any);
  }
}
