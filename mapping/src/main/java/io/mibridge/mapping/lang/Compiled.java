package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.value.LeafType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression, with what is known of its value before any device is read.
 *
 * @param type null if it cannot be told
 * @param many whether it is a leaf-list
 * @param labels the only labels that it can have; empty if they are not known
 */
record Compiled(Expr expr, @Nullable LeafType type, boolean many, List<String> labels) {
  static Compiled untyped(Expr expr) {
    return new Compiled(expr, null, false, List.of());
  }

  static Compiled of(Expr expr, LeafType type) {
    return new Compiled(expr, type, false, List.of());
  }

  /** Another expression whose value is of the same kind. */
  Compiled as(Expr other) {
    return new Compiled(other, type, many, labels);
  }
}
