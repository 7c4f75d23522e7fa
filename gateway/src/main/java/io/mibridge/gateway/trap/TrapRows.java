package io.mibridge.gateway.trap;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instances that a trap's varbinds name, as far as the loaded MIBs tell. */
final class TrapRows {
  record Instance(ColumnId column, Oid index, SnmpValue value) {}

  private final List<Instance> instances = new ArrayList<>();

  TrapRows(Trap trap, MibCatalog catalog) {
    for (VarBind varBind : trap.varBinds()) {
      MibObject object = catalog.nearest(varBind.oid());
      if (object != null && object.syntax() != null) {
        Oid index = varBind.oid().suffix(object.oid().length());
        instances.add(new Instance(new ColumnId(trap.context(), object), index, varBind.value()));
      }
    }
  }

  List<Instance> instances() {
    return instances;
  }

  /** The row of a table that the trap is about; null if it does not say. */
  @Nullable Oid indexIn(MibObject row) {
    for (Instance instance : instances) {
      if (instance.column().object().index().equals(row.index()) && namesARow(instance)) {
        return instance.index();
      }
    }
    return fromValues(row);
  }

  @Nullable SnmpValue valueOf(ColumnId column, Oid index) {
    return instances.stream()
        .filter(instance -> instance.column().equals(column) && instance.index().equals(index))
        .map(Instance::value)
        .findFirst()
        .orElse(null);
  }

  /** Some agents send a column as if it were a scalar: {@code ifIndex.0 = 7}. */
  static boolean namesARow(Instance instance) {
    return instance.index().length() > 0
        && (!instance.index().equals(Oid.SCALAR_INDEX)
            || instance.column().object().kind() == MibObject.Kind.SCALAR);
  }

  private @Nullable Oid fromValues(MibObject row) {
    List<SnmpValue> parts = new ArrayList<>();
    for (MibObject.IndexPart part : row.index()) {
      instances.stream()
          .filter(instance -> instance.column().oid().equals(part.object().oid()))
          .findFirst()
          .ifPresent(instance -> parts.add(instance.value()));
    }
    try {
      return parts.size() == row.index().size() ? IndexCodec.encode(row.index(), parts) : null;
    } catch (IllegalArgumentException notAnIndex) {
      return null;
    }
  }
}
