package io.mibridge.gateway.feed.model;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Notification;
import io.mibridge.simulator.TrapFaults;
import io.mibridge.simulator.ValueFaults;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** One router and the network in front of it, with a record of what was true when. */
final class World {
  static final Duration RECONCILE = ofSeconds(30);
  static final Duration AGENT_CACHE = ofSeconds(2);
  static final String PEERS =
      "/network-instances/network-instance[name=DEFAULT]"
          + "/protocols/protocol[identifier=BGP][name=DEFAULT]/bgp/neighbors/neighbor";

  private static final int PORTS = 4;
  private static final RouterModel MODEL = RouterModel.edge(PORTS, 2);

  final History history = new History();

  /** With fair weather, traps come in order and none is lost, and the agent always answers. */
  final boolean fair;

  private final Rig rig;
  private final Random random;
  private final Router router;
  private final boolean caches;
  private final List<Device.Injected> faults = new ArrayList<>();
  private final Map<String, Integer> modules = new TreeMap<>();
  private Device.Injected cache = () -> {};
  private int serial = 100;

  World(Rig rig, Random random) {
    this.rig = rig;
    this.random = random;
    fair = random.nextInt(4) == 0;
    caches = random.nextBoolean();
    Credentials.Version version =
        random.nextInt(5) == 0 ? Credentials.Version.V1 : Credentials.Version.V2C;
    router =
        rig.router(
            "r1",
            MODEL,
            target -> target.reconcileInterval(RECONCILE).credentials(Rig.community(version)));
    router.device().inject(TrapFaults.rewritten(this::carry));
    emptyCache();
    history.note(0, truth());
  }

  /** Makes one random thing happen, and says what. */
  String change() {
    String what = act(random.nextInt(fair ? 14 : 20));
    history.note(rig.loop.toEpoch(rig.loop.now()), truth());
    return what;
  }

  void calm() {
    faults.forEach(Device.Injected::close);
    faults.clear();
  }

  /** The tracked leaves, from the simulator's own store. */
  Map<String, String> truth() {
    Map<String, String> truth = new HashMap<>();
    for (Oid instance : router.device().store().snapshot(router.oid("ifName")).keySet()) {
      long row = instance.arc(instance.length() - 1);
      String port = "/interfaces/interface[name=" + router.get("ifName." + row) + "]";
      truth.put(port + "/state/oper-status", upper("ifOperStatus." + row));
      truth.put(port + "/state/description", router.get("ifAlias." + row));
      truth.put(port + "/state/ifindex", Long.toString(row));
    }
    for (String peer : List.of("10.0.1.2", "10.0.2.2")) {
      truth.put(
          PEERS + "[neighbor-address=" + peer + "]/state/session-state",
          upper("bgpPeerState." + peer));
    }
    return truth;
  }

  private String act(int choice) {
    int port = 1 + random.nextInt(PORTS);
    boolean up = random.nextBoolean();
    return switch (choice) {
      case 0, 1, 2, 3 -> {
        router.setLink("eth" + port, up);
        yield "eth" + port + " " + up;
      }
      case 4, 5 -> {
        router.setPeer("10.0." + (port % 2 + 1) + ".2", up);
        yield "peer " + (port % 2 + 1) + " " + up;
      }
      case 6, 7 -> {
        router.put("ifAlias." + port, "text " + serial++);
        yield "alias " + port;
      }
      case 8, 9, 10 -> swapModule("module" + port % 2, up);
      case 11 -> inject("slow", Faults.delay(ofMillis(random.nextInt(fair ? 300 : 1500))));
      case 12, 13, 14, 15 -> {
        calm();
        yield "calm";
      }
      case 16 -> inject("silence", Faults.silence());
      case 17 -> inject("loss", Faults.packetLoss(0.25, random.nextLong()));
      case 18 -> inject("lost reply", Faults.atRequest(port, Faults.lostReply()));
      default -> restart(up);
    };
  }

  private String inject(String name, Fault fault) {
    calm();
    faults.add(router.device().inject(fault));
    return name;
  }

  /** A port that comes and goes under one name, each time with another index. */
  private String swapModule(String name, boolean announced) {
    Integer old = modules.remove(name);
    int row = old == null ? serial++ : old;
    if (old == null) {
      modules.put(name, row);
      Map.of("ifDescr", name, "ifName", name, "ifAlias", "text " + row, "ifType", "other")
          .forEach((column, value) -> router.put(column + "." + row, value));
      router.put("ifAdminStatus." + row, "up");
      router.put("ifOperStatus." + row, "up");
    } else {
      router.device().store().removeRow(router.oid("ifEntry"), Oid.of(row));
      router.device().store().removeRow(router.oid("ifXEntry"), Oid.of(row));
    }
    if (announced) {
      Oid index = router.oid("ifIndex." + row);
      router
          .device()
          .emit(
              Oid.parse("1.3.6.1.4.1.32473.0.1"),
              List.of(new VarBind(index, SnmpValue.integer(row))));
    }
    return name + (old == null ? " in at " : " out of ") + row;
  }

  private String restart(boolean announced) {
    // No agent is back within seconds, and an uptime would not show it.
    if (router.device().ticks() < 1500) {
      return "nothing";
    }
    router.renumberInterfaces(index -> index > PORTS ? index : index % PORTS + 1);
    emptyCache();
    if (announced) {
      router.device().restart();
    } else {
      router.device().restart(Device.Restart.NO_COLD_START);
    }
    return "restart " + announced;
  }

  private void emptyCache() {
    cache.close();
    if (caches) {
      cache = router.device().inject(ValueFaults.cached(router.oid("ifOperStatus"), AGENT_CACHE));
    }
  }

  /** Loses, delays and repeats a trap. */
  private List<Notification> carry(Notification sent) {
    Trap trap = new Trap(sent.oid(), sent.upTime(), sent.context(), sent.varBinds());
    int fate = fair ? 9 : random.nextInt(10);
    if (fate >= 2) {
      deliver(trap, fate < 4 ? random.nextInt(fate == 2 ? 900 : 8000) : 0);
    }
    if (random.nextInt(4) == 0) {
      deliver(trap, random.nextInt(random.nextBoolean() ? 100 : 5000));
    }
    return List.of();
  }

  private void deliver(Trap trap, int millis) {
    rig.loop.schedule(
        () -> rig.device("r1").traps().accept(trap, true), ofMillis(millis).toNanos() + 500_000);
  }

  private String upper(String instance) {
    return router.get(instance).toUpperCase(Locale.ROOT);
  }
}
