package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The first alternative that has a value. The later ones are read only for rows that need them. */
public record FirstOf(List<Expr> alternatives) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    int before = reading.misses();
    for (int i = 0; i < alternatives.size() && reading.misses() == before; i++) {
      int flags =
          (i > 0 ? Reading.SPARSE : 0) | (i < alternatives.size() - 1 ? Reading.OPTIONAL : 0);
      Value value = reading.with(flags, alternatives.get(i), row);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  @Override
  public void leadingColumns(Consumer<MibObject> columns) {
    alternatives.get(0).leadingColumns(columns);
  }
}
