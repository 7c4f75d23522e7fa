package io.mibridge.mapping.data;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import java.util.List;

/**
 * A scalar or a column in one SNMP context. Two modules' names for one OID are the same column.
 *
 * <p>A row object here stands for a <em>probe</em> of its table: a column that holds only the
 * table's first instance, and so tells cheaply whether it has rows and which column it starts with.
 */
public record ColumnId(String context, MibObject object) {
  public Oid oid() {
    return object.oid();
  }

  public boolean isProbe() {
    return object.kind() == MibObject.Kind.ROW;
  }

  /** Columns with the same rows: those of a table, and of the tables that extend it. */
  public record Family(String context, List<MibObject.IndexPart> index) {
    /** By OID, as for columns: two catalogs each have their own copy of an object. */
    @Override
    public boolean equals(Object other) {
      if (!(other instanceof Family family) || index.size() != family.index.size()) {
        return false;
      }
      for (int i = 0; i < index.size(); i++) {
        if (!index.get(i).object().oid().equals(family.index.get(i).object().oid())) {
          return false;
        }
      }
      return context.equals(family.context);
    }

    @Override
    public int hashCode() {
      int last = index.isEmpty() ? 0 : index.get(index.size() - 1).object().oid().hashCode();
      return last * 31 + context.hashCode();
    }
  }

  public Family family() {
    return new Family(context, object.index());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ColumnId id && oid().equals(id.oid()) && context.equals(id.context);
  }

  @Override
  public int hashCode() {
    return oid().hashCode() * 31 + context.hashCode();
  }

  @Override
  public String toString() {
    return object.qualifiedName() + (context.isEmpty() ? "" : " in context " + context);
  }
}
