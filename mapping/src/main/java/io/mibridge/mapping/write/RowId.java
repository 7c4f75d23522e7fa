package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;

/**
 * One row, or one scalar. Two modules' names for one table are the same table.
 *
 * @param table the row object, or the scalar
 */
record RowId(String context, MibObject table, Oid index) {
  /** The row that holds an instance. A row with no status is a part of the one that it extends. */
  static RowId of(String context, MibObject object, Oid index) {
    MibObject row = object.row();
    return new RowId(context, owner(row == null ? object : row), index);
  }

  /** The table whose RowStatus brings this one's rows into being, or else the table itself. */
  static MibObject owner(MibObject row) {
    if (row.index().isEmpty() || RowStatus.columnOf(row) != null) {
      return row;
    }
    MibObject base = row.augments();
    if (base == null) {
      base = row.index().get(row.index().size() - 1).object().row();
    }
    return base != null && RowStatus.columnOf(base) != null && base.index().equals(row.index())
        ? base
        : row;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof RowId id
        && index.equals(id.index)
        && table.oid().equals(id.table.oid())
        && context.equals(id.context);
  }

  @Override
  public int hashCode() {
    return table.oid().hashCode() * 31 + index.hashCode();
  }
}
