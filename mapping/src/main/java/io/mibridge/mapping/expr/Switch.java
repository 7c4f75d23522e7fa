package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One of several expressions, picked by another's value. */
public record Switch(Expr selector, Map<String, Expr> cases, Expr otherwise) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    int before = reading.misses();
    Value selected = selector.evaluate(row, reading);
    if (reading.misses() != before) {
      return null;
    }
    return pick(selected == null ? null : selected.text()).evaluate(row, reading);
  }

  public Expr pick(@Nullable String selected) {
    return selected == null ? otherwise : cases.getOrDefault(selected, otherwise);
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    selector.leadingColumns(columns);
    otherwise.leadingColumns(columns);
  }
}
