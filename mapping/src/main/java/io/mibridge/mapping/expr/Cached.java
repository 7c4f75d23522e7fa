package io.mibridge.mapping.expr;

import io.mibridge.mapping.value.Value;
import org.jspecify.annotations.Nullable;

/** A value whose slow columns may come from the cache, as they do when they name a row. */
public record Cached(Expr value) implements Expr {
  @Override
  public @Nullable Value evaluate(Row row, Reading reading) {
    return reading.with(Reading.NAMING, value, row);
  }
}
