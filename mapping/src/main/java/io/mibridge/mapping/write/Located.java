package io.mibridge.mapping.write;

import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.smi.Oid;
import java.util.List;
import java.util.Objects;

/** The row from which a source gives the entry with these keys. */
record Located(Source source, String context, Oid index, List<String> keys) {
  Row row() {
    return new Row(source.table(), index);
  }

  /** Only for a source that has a table. */
  RowId id() {
    MibObject entry = Objects.requireNonNull(source.table().entry());
    return RowId.of(context, entry, index);
  }
}
