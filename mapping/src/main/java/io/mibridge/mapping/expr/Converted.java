package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A value put through one step. */
public record Converted(Expr input, Step step) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    Value value = input.evaluate(row, reading);
    return value == null ? null : step.apply(value, row, reading);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    input.leadingColumns(columns);
  }
}
