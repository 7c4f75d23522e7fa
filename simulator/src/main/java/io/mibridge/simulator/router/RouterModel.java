package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.Mibs;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.MibWriter;
import io.mibridge.simulator.RowPolicy;
import io.mibridge.simulator.Schema;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongSupplier;

/**
 * A kind of scripted router. All routers of a model share its data, so each costs little.
 *
 * <p>Port n is {@code eth<n>} with ifIndex n. Peer n is {@code 10.0.<n>.2} in AS 65000+n, behind
 * port n.
 */
public final class RouterModel {
  public static final int MAX_PORTS = 10_000;
  public static final int MAX_PEERS = 250;

  /** How long a router has been up when it is handed out. */
  public static final Duration INITIAL_UP_TIME = Duration.ofHours(1);

  private static final List<String> BASE_MODULES =
      List.of("SNMPv2-MIB", "IF-MIB", "IP-MIB", "BGP4-MIB");

  private final int ports;
  private final int peers;
  private final Schema schema;
  private final Image image;
  private final MibWriter writer;

  /** Any part needs two ports with a peer each. */
  public RouterModel(int ports, int peers, Set<Part> parts, Set<RowPolicy.Strictness> strictness) {
    int least = parts.isEmpty() ? 0 : 2;
    if (ports < Math.max(1, least) || ports > MAX_PORTS) {
      throw new IllegalArgumentException(
          "ports must be from " + Math.max(1, least) + " to " + MAX_PORTS);
    }
    if (peers < least || peers > Math.min(ports, MAX_PEERS)) {
      throw new IllegalArgumentException(
          "peers must be from " + least + " to " + Math.min(ports, MAX_PEERS));
    }
    this.ports = ports;
    this.peers = peers;
    List<String> modules = new ArrayList<>(BASE_MODULES);
    new TreeSet<>(parts).forEach(part -> modules.addAll(part.modules()));
    schema = new Schema(Mibs.builtIn(), modules);
    DataFiles data = new DataFiles(schema);
    data.load("system", Map.of("ports", ports));
    for (int n = 1; n <= ports; n++) {
      Map<String, Object> variables = Map.of("n", n, "hex", "%04x".formatted(n), "as", 65_000 + n);
      data.load("port", variables);
      if (n <= peers) {
        data.load("peer", variables);
      }
    }
    parts.forEach(part -> data.load(part.file(), Map.of()));
    image = data.image();
    writer = new MibWriter(schema, NewRows.policy(schema, modules, Set.copyOf(strictness)));
  }

  /** The system group, ports, and BGP peers with their addresses. */
  public static RouterModel edge(int ports, int peers) {
    return new RouterModel(ports, peers, Set.of(), Set.of());
  }

  /** Four ports, two peers and every part. */
  public static RouterModel backbone() {
    return backbone(EnumSet.allOf(Part.class));
  }

  /** Four ports, two peers and only these parts. */
  public static RouterModel backbone(Set<Part> parts, RowPolicy.Strictness... strictness) {
    return new RouterModel(4, 2, parts, Set.of(strictness));
  }

  /** A router with this sysName, on any steady clock in milliseconds. */
  public Router start(String name, LongSupplier millis) {
    Device device = new Device(image, millis);
    device.age(INITIAL_UP_TIME);
    Router router = new Router(name, device, schema, ports, peers);
    device.implement(
        schema,
        (store, varBinds) -> {
          writer.set(store, varBinds);
          router.settle();
        });
    device.onRestart(router::restarted);
    return router;
  }
}
