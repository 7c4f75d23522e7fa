package io.mibridge.mapping.expr;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.smi.Oid;
import org.jspecify.annotations.Nullable;

/** One row of a table, whose index is decoded if and when something needs its parts. */
public final class Row {
  private final Table table;
  private final Oid index;
  private boolean tried;
  private IndexCodec.@Nullable Decoded decoded;

  public Row(Table table, Oid index) {
    this.table = table;
    this.index = index;
  }

  public static Row ofScalars() {
    return new Row(Table.SCALARS, Oid.SCALAR_INDEX);
  }

  public Oid index() {
    return index;
  }

  /** Null if the index does not follow the table's INDEX clause. */
  public IndexCodec.@Nullable Decoded parts() {
    if (!tried) {
      tried = true;
      decoded = IndexCodec.decodeLenient(table.index(), index, table.trailingArcs());
    }
    return decoded;
  }
}
