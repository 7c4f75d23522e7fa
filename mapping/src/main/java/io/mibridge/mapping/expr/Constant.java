package io.mibridge.mapping.expr;

import io.mibridge.mapping.value.Value;

/** A value that the MIB implies. */
public record Constant(Value value) implements Expr {
  public static final Constant TRUE = new Constant(new Value.Bool(true));

  @Override
  public Value evaluate(Row row, Reading reading) {
    return value;
  }
}
