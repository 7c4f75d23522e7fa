package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A way to work out a value for one row. Immutable, and shared by all devices. */
public interface Expr {
  /** Null if there is no value, or if {@code reading} noted something that must be read first. */
  @Nullable Value evaluate(Row row, Reading reading);

  /**
   * Offers the row's own columns that any evaluation starts with, so they can be walked at once.
   */
  default void leadingColumns(Consumer<MibObject> columns) {}

  /**
   * A shortcut for counters: the column whose unsigned numbers are what {@link #evaluate} would
   * give for these rows, in their order. Null if it is not as simple as that.
   */
  default @Nullable Column plainNumbers(List<Oid> rows, Reading reading) {
    return null;
  }

  /** For a condition: whether it is met. */
  default boolean holds(Row row, Reading reading) {
    return evaluate(row, reading) instanceof Value.Bool bool && bool.value();
  }
}
