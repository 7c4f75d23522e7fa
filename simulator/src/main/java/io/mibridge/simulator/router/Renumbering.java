package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.simulator.Cell;
import io.mibridge.simulator.Schema;
import io.mibridge.simulator.Store;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongUnaryOperator;

/** Gives interfaces other ifIndex values, in every value, pointer and leading index. */
final class Renumbering {
  private Renumbering() {}

  static void apply(Store store, Schema schema, LongUnaryOperator newIndex) {
    Map<Oid, Cell> moved = new HashMap<>();
    for (Map.Entry<Oid, Cell> instance : store.cells(Oid.EMPTY).entrySet()) {
      MibObject object = schema.objectOf(instance.getKey());
      if (object == null) {
        continue;
      }
      Oid oid = renamed(instance.getKey(), schema, newIndex);
      Cell cell = instance.getValue();
      if (holdsIfIndex(object) && cell.at(0) instanceof SnmpValue.Numeric old && old.value() != 0) {
        cell = new Cell.Fixed(new SnmpValue.Numeric(old.type(), newIndex.applyAsLong(old.value())));
      }
      if (cell.at(0) instanceof SnmpValue.ObjectId pointer) {
        cell = new Cell.Fixed(new SnmpValue.ObjectId(renamed(pointer.oid(), schema, newIndex)));
      }
      if (!oid.equals(instance.getKey()) || !cell.equals(instance.getValue())) {
        store.remove(instance.getKey());
        moved.put(oid, cell);
      }
    }
    moved.forEach(store::put);
  }

  private static Oid renamed(Oid instance, Schema schema, LongUnaryOperator newIndex) {
    MibObject object = schema.objectOf(instance);
    if (object == null) {
      return instance;
    }
    int[] arcs = instance.toArray();
    int at = object.oid().length();
    for (MibObject.IndexPart part : object.index()) {
      if (!part.object().requireSyntax().type().isNumeric() || at == arcs.length) {
        break;
      }
      if (holdsIfIndex(part.object()) && arcs[at] != 0) {
        arcs[at] = (int) newIndex.applyAsLong(arcs[at]);
      }
      at++;
    }
    return Oid.of(arcs);
  }

  private static boolean holdsIfIndex(MibObject object) {
    return object.requireSyntax().is("InterfaceIndex")
        || object.requireSyntax().is("InterfaceIndexOrZero")
        || object.name().endsWith("IfIndex");
  }
}
