package io.mibridge.gateway.server;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.metrics.Totals;
import io.mibridge.gateway.page.History;
import io.mibridge.gateway.server.Connector.Connection;
import io.mibridge.gateway.set.Custody;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The devices that are served, brought in line with the targets that are wanted. One thread at a
 * time changes it, and any may read it.
 */
final class Roster {
  private static final Duration WAIT_FOR_SETS = Duration.ofSeconds(1);

  /** What one change did. Those {@code waiting} keep their settings for now. */
  record Change(int added, int replaced, int removed, List<String> waiting) {}

  private final Connector connector;
  private final Custody sets;
  private final Handovers handovers;
  private final Totals retired = new Totals();
  private volatile Map<String, Connection> connections = Map.of();
  private volatile Fleet fleet = new Fleet(List.of());

  Roster(Connector connector, Custody sets) {
    this.connector = connector;
    this.sets = sets;
    this.handovers = new Handovers(sets);
  }

  Fleet fleet() {
    return fleet;
  }

  @Nullable History history(String target) {
    Connection connection = connections.get(target);
    return connection == null ? null : connection.history();
  }

  Totals totals() {
    synchronized (retired) {
      return retired.with(fleet.devices());
    }
  }

  /**
   * Adds, replaces and removes devices. One whose settings are the same is not touched.
   *
   * @param publish takes the new fleet, before the devices that have left it are closed
   */
  Change change(
      Map<String, TargetConfig> wanted, Trees trees, Set<String> traced, Consumer<Fleet> publish) {
    List<String> waiting = new ArrayList<>();
    Map<String, Connection> staying = new LinkedHashMap<>(connections);
    List<Connection> leaving = release(wanted, trees, waiting);
    for (Connection connection : leaving) {
      connection.traps().dispose();
      staying.remove(connection.device().name());
    }
    Map<String, Connection> next = new LinkedHashMap<>();
    int added = 0;
    int replaced = 0;
    for (TargetConfig target : wanted.values()) {
      Connection connection = staying.remove(target.name());
      if (connection == null) {
        History history = history(target.name());
        added += history == null ? 1 : 0;
        replaced += history == null ? 0 : 1;
        connection = connector.connect(target, trees, history == null ? new History() : history);
        sets.attach(connection.device());
      }
      next.put(target.name(), connection);
    }
    next.putAll(staying);
    next.forEach(
        (name, connection) -> {
          if (!waiting.contains(name)) {
            connection.device().use(trees);
          }
          connection.trace().trace(traced.contains(name) ? trees.catalog() : null);
        });
    synchronized (retired) {
      leaving.forEach(connection -> retired.add(connection.device().stats()));
      connections = next;
      if (added > 0 || !leaving.isEmpty()) {
        fleet = new Fleet(next.values().stream().map(Connection::device).toList());
      }
    }
    publish.accept(fleet);
    leaving.forEach(connection -> connection.device().close());
    return new Change(added, replaced, leaving.size() - replaced, waiting);
  }

  void close() {
    fleet.devices().forEach(Device::close);
  }

  /** The devices that are outdated and can go now. */
  private List<Connection> release(
      Map<String, TargetConfig> wanted, Trees trees, List<String> waiting) {
    List<Connection> outdated = new ArrayList<>();
    for (Connection connection : connections.values()) {
      Device device = connection.device();
      TargetConfig successor = wanted.get(device.name());
      if (!device.config().equals(successor)
          || !device.fits(trees)
          || handovers.begun().contains(device)) {
        handovers.begin(device, successor);
        outdated.add(connection);
      }
    }
    handovers.await(WAIT_FOR_SETS);
    List<Connection> free = new ArrayList<>();
    for (Connection connection : outdated) {
      if (handovers.finish(connection.device())) {
        free.add(connection);
      } else {
        waiting.add(connection.device().name());
      }
    }
    return free;
  }
}
