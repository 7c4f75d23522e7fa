package io.mibridge.simulator.router;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Notification;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Sends SETs to a router, and keeps its traps. */
final class Manager {
  private final Router router;
  private final List<Notification> traps = new ArrayList<>();

  Manager(Router router) {
    this.router = router;
    router.device().onNotification(traps::add);
  }

  /** One PDU, from assignments such as {@code ifAlias.1=uplink}. */
  Status set(String... assignments) {
    List<VarBind> varBinds = new ArrayList<>();
    for (String assignment : assignments) {
      String[] sides = assignment.split("=", 2);
      Oid oid = router.oid(sides[0]);
      varBinds.add(
          new VarBind(oid, Cells.value(router.schema().objectOf(oid), sides[1], router.schema())));
    }
    return router.device().handle(Pdu.set(varBinds)).orElseThrow().status();
  }

  List<Notification> traps() {
    return traps;
  }

  List<Oid> trapOids() {
    return traps.stream().map(Notification::oid).toList();
  }

  List<Oid> oids(String... names) {
    return Arrays.stream(names).map(router::oid).toList();
  }

  /** The names of the objects with an instance that came, went or changed. */
  List<String> changedSince(Map<Oid, SnmpValue> before) {
    Map<Oid, SnmpValue> after = router.device().store().fixedValues();
    Set<Oid> all = new TreeSet<>(before.keySet());
    all.addAll(after.keySet());
    return all.stream()
        .filter(oid -> !Objects.equals(before.get(oid), after.get(oid)))
        .map(oid -> router.schema().objectOf(oid).qualifiedName())
        .toList();
  }
}
