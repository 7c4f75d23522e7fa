package io.mibridge.gateway.trap;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instances that a trap's varbinds name, as far as the loaded MIBs tell. */
final class TrapRows {
  /** With a column that our copy of its MIB lacks, {@code column} holds the row object. */
  record Instance(ColumnId column, Oid index, SnmpValue value) {
    /** Some agents send a column as if it were a scalar: {@code ifIndex.0 = 7}. */
    boolean namesARow() {
      return index.length() > 0
          && (!index.equals(Oid.SCALAR_INDEX) || column.object().kind() == MibObject.Kind.SCALAR);
    }
  }

  private final String context;
  private final List<Instance> instances = new ArrayList<>();

  TrapRows(Trap trap, MibCatalog catalog) {
    context = trap.context();
    for (VarBind varBind : trap.varBinds()) {
      MibObject object = nearest(catalog, varBind.oid());
      if (object != null && (object.syntax() != null || object.kind() == MibObject.Kind.ROW)) {
        int start = object.oid().length() + (object.syntax() == null ? 1 : 0);
        Oid index = varBind.oid().suffix(Math.min(start, varBind.oid().length()));
        instances.add(new Instance(new ColumnId(context, object), index, varBind.value()));
      }
    }
  }

  /** Mappings may use a built-in module that a user's file hides from the catalog. */
  static @Nullable MibObject nearest(MibCatalog catalog, Oid oid) {
    MibObject own = catalog.nearest(oid);
    MibObject mapped =
        catalog.forMappings().equals(catalog) ? own : catalog.forMappings().nearest(oid);
    return own == null || (mapped != null && mapped.oid().length() > own.oid().length())
        ? mapped
        : own;
  }

  List<Instance> instances() {
    return instances;
  }

  /** The row of a table that the trap is about; null if it does not say, or names several. */
  @Nullable Oid indexIn(MibObject row) {
    ColumnId.Family family = new ColumnId(context, row).family();
    Oid named = null;
    for (Instance instance : instances) {
      if (instance.namesARow() && instance.column().family().equals(family)) {
        if (named != null && !named.equals(instance.index())) {
          return null;
        }
        named = instance.index();
      }
    }
    return named == null ? fromValues(row) : named;
  }

  /** What the trap carries for an object: as a varbind's value, or else in a varbind's index. */
  @Nullable SnmpValue valueOf(MibObject object) {
    SnmpValue told = null;
    for (Instance instance : instances) {
      SnmpValue part =
          instance.namesARow()
              ? indexPart(instance.column().object(), instance.index(), object)
              : null;
      // An index is the more reliable: agents send 0.0.0.0 as the value of a peer's address.
      if (part != null) {
        return part;
      }
      if (told == null
          && instance.column().oid().equals(object.oid())
          && !(instance.value() instanceof SnmpValue.NoValue)) {
        told = instance.value();
      }
    }
    return told;
  }

  @Nullable SnmpValue valueOf(NotificationRule.Carried carried) {
    SnmpValue value = valueOf(carried.object());
    return value == null ? null : carried.cut(value);
  }

  /** One part of an index in the table of {@code owner}; null if it has no such part. */
  static @Nullable SnmpValue indexPart(MibObject owner, Oid index, MibObject part) {
    for (int at = 0; at < owner.index().size(); at++) {
      if (owner.index().get(at).object().oid().equals(part.oid())) {
        IndexCodec.Decoded decoded = IndexCodec.decodeLenient(owner.index(), index);
        return decoded == null ? null : decoded.values().get(at);
      }
    }
    return null;
  }

  private @Nullable Oid fromValues(MibObject row) {
    List<SnmpValue> parts = new ArrayList<>();
    for (MibObject.IndexPart part : row.index()) {
      SnmpValue value = valueOf(part.object());
      if (value == null) {
        return null;
      }
      parts.add(value);
    }
    try {
      return IndexCodec.encode(row.index(), parts);
    } catch (IllegalArgumentException notAnIndex) {
      return null;
    }
  }
}
