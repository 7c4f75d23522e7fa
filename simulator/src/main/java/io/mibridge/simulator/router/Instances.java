package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Cell;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A device's instances by object name. An object that the router lacks reads as empty. */
record Instances(Device device, Schema schema) {
  /** The indexes of a column's instances. */
  List<Oid> rows(String column) {
    MibObject object = schema.find(column);
    return object == null
        ? List.of()
        : device.store().cells(object.oid()).keySet().stream()
            .map(oid -> oid.suffix(object.oid().length()))
            .toList();
  }

  /** A value as text, with enumerations by label; empty if there is none. */
  String text(String name, Oid index) {
    MibObject object = schema.find(name);
    SnmpValue value = object == null ? null : device.store().get(object.oid().append(index));
    return object == null || value == null
        ? ""
        : Objects.requireNonNullElse(ValueText.format(object.requireSyntax(), value), "");
  }

  boolean is(String name, Oid index, String text) {
    return text(name, index).equals(text);
  }

  /** Sets an instance if the router has the object, and says whether that changed its value. */
  boolean put(String name, Oid index, Object text) {
    MibObject object = schema.find(name);
    if (object == null) {
      return false;
    }
    Oid oid = object.oid().append(index);
    Cell cell = Cells.parse(object, text.toString(), schema);
    boolean differs = !cell.equals(device.store().cell(oid));
    if (differs) {
      device.store().put(oid, cell);
    }
    return differs;
  }

  /** Counts one more event. */
  void count(String name, Oid index) {
    String old = text(name, index);
    if (!old.isEmpty()) {
      put(name, index, (Long.parseLong(old) + 1) & 0xFFFF_FFFFL);
    }
  }

  /** Starts a moving number from zero again. */
  void reset(String name, Oid index) {
    Oid oid = schema.object(name).oid().append(index);
    if (device.store().cell(oid) instanceof Cell.Moving moving) {
      device.store().put(oid, moving.running(true, device.ticks()).reset(device.ticks()));
    }
  }

  /** Stops or starts the counters of a row. */
  void run(String entry, Oid index, boolean running) {
    for (MibObject column : schema.object(entry).columns()) {
      Oid oid = column.oid().append(index);
      if (device.store().cell(oid) instanceof Cell.Moving moving
          && (moving.type() == WireType.COUNTER32 || moving.type() == WireType.COUNTER64)) {
        device.store().put(oid, moving.running(running, device.ticks()));
      }
    }
  }

  /** Emits a notification with its objects, each from the first of the rows that has it. */
  void emit(String name, Oid... rows) {
    MibObject notification = schema.object(name);
    List<VarBind> varBinds = new ArrayList<>();
    for (MibObject object : notification.objects()) {
      for (Oid row : rows) {
        SnmpValue value = device.store().get(object.oid().append(row));
        if (value != null) {
          varBinds.add(new VarBind(object.oid().append(row), value));
          break;
        }
      }
    }
    device.emit(notification.oid(), varBinds);
  }

  /** Emits a notification of scalars that exist for nothing else. */
  void emitValues(String name, String... texts) {
    MibObject notification = schema.object(name);
    List<VarBind> varBinds = new ArrayList<>();
    for (MibObject object : notification.objects()) {
      varBinds.add(
          new VarBind(object.oid().append(0), Cells.value(object, texts[varBinds.size()], schema)));
    }
    device.emit(notification.oid(), varBinds);
  }

  /** Whether the port with this ifIndex is up. */
  boolean isUp(String ifIndex) {
    return is("ifOperStatus", Oid.parse(ifIndex), "up");
  }
}
