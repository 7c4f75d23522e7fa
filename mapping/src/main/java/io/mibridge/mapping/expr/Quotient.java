package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One number as a share of another. There is none of zero. */
public record Quotient(Expr dividend, Expr divisor) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    List<Value> both = Combined.all(List.of(dividend, divisor), row, reading);
    BigDecimal above = both == null ? null : both.get(0).number();
    BigDecimal below = both == null ? null : both.get(1).number();
    return above == null || below == null || below.signum() == 0
        ? null
        : Value.of(above.divide(below, MathContext.DECIMAL128));
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    dividend.leadingColumns(columns);
  }
}
