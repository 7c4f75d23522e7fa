package io.mibridge.simulator;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Finds pointers to rows that do not exist. */
final class Pointers {
  private static final Oid NOWHERE = Oid.of(0, 0);

  private Pointers() {}

  /** The instances whose value or index points at nothing. */
  static Set<Oid> dangling(Store store, Schema schema, RowPolicy policy) {
    Set<Oid> found = new HashSet<>();
    for (MibObject entry : schema.rows()) {
      MibObject parent = policy.references().get(entry);
      for (MibObject column : entry.columns()) {
        MibObject target = policy.references().get(column);
        boolean pointer = column.requireSyntax().is("RowPointer");
        if (!column.access().isWritable() || (parent == null && target == null && !pointer)) {
          continue;
        }
        for (Map.Entry<Oid, SnmpValue> instance : store.snapshot(column.oid()).entrySet()) {
          SnmpValue value = instance.getValue();
          long firstIndex = instance.getKey().arc(column.oid().length());
          if ((parent != null && !hasRow(store, parent, firstIndex))
              || (target != null && !namesRow(value, store, target))
              || (pointer && !pointsAtRow(value, store, schema))) {
            found.add(instance.getKey());
          }
        }
      }
    }
    return found;
  }

  private static boolean namesRow(SnmpValue value, Store store, MibObject target) {
    return value instanceof SnmpValue.Numeric number
        && (number.value() == 0 || hasRow(store, target, number.value()));
  }

  /** A RowPointer names the first accessible column of its row (RFC 2579). */
  private static boolean pointsAtRow(SnmpValue value, Store store, Schema schema) {
    if (!(value instanceof SnmpValue.ObjectId id) || id.oid().equals(NOWHERE)) {
      return true;
    }
    MibObject column = schema.objectOf(id.oid());
    MibObject entry = column == null ? null : column.row();
    if (column == null || entry == null) {
      return false;
    }
    Oid index = id.oid().suffix(column.oid().length());
    return entry.columns().stream().anyMatch(c -> store.cell(c.oid().append(index)) != null);
  }

  private static boolean hasRow(Store store, MibObject entry, long firstIndex) {
    return entry.columns().stream()
        .anyMatch(c -> !store.cells(c.oid().append(firstIndex)).isEmpty());
  }
}
