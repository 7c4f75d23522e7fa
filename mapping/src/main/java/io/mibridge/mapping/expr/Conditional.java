package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One value if a condition holds; else another, or none. */
public record Conditional(Expr condition, Expr then, @Nullable Expr otherwise) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    int before = reading.misses();
    Expr chosen = condition.holds(row, reading) ? then : otherwise;
    return chosen == null || reading.misses() != before ? null : chosen.evaluate(row, reading);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    condition.leadingColumns(columns);
  }
}
