package io.mibridge.mapping.expr;

import io.mibridge.mapping.value.Value;

/** The network instance of the SNMP context being read. */
public record NetworkInstanceName() implements Expr {
  public static final String DEFAULT = "DEFAULT";

  @Override
  public Value evaluate(Row row, Reading reading) {
    return new Value.Text(reading.networkInstance());
  }
}
