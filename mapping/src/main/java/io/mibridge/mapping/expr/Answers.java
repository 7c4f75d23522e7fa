package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;

/** True as of the device's last answer for a scalar, even if that answer was "no such object". */
public record Answers(MibObject scalar) implements Expr {
  @Override
  public Value evaluate(Row row, Reading reading) {
    reading.value(scalar, Oid.SCALAR_INDEX, false);
    reading.restsOn(reading.peek(scalar).lastAskedAt());
    return Constant.TRUE.value();
  }
}
