package io.mibridge.gateway.set;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Witness;
import io.mibridge.mapping.write.Write;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values of instances, by SNMP context. */
final class Readout {
  private final Map<String, Map<Oid, SnmpValue>> values = new HashMap<>();

  Map<Oid, SnmpValue> in(String context) {
    return values.computeIfAbsent(context, it -> new HashMap<>());
  }

  @Nullable SnmpValue of(Change change, Write write) {
    return in(change.context()).get(write.oid());
  }

  /** The writes of a change that the device does not show. */
  List<Write> unheld(Change change) {
    return change.checks().stream().filter(write -> !write.isHeld(of(change, write))).toList();
  }

  boolean holds(List<Change> changes) {
    return changes.stream().allMatch(change -> unheld(change).isEmpty());
  }

  /** The witnesses of a change that no longer say what they did. */
  List<Witness> contradicted(Change change) {
    return change.witnesses().stream()
        .filter(witness -> !witness.value().equals(in(change.context()).get(witness.oid())))
        .toList();
  }
}
