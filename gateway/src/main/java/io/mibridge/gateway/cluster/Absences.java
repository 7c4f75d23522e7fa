package io.mibridge.gateway.cluster;

import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gateway.store.Attempt;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathException;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import reactor.core.publisher.Mono;

/** Proves, on the owner, which leaves a device no longer has. */
final class Absences {
  private Absences() {}

  /** Those of the suspected deletes that a complete and wholly readable answer bears out. */
  static Mono<Notification> prove(
      Notification suspected, Device device, Trees trees, Limits limits) {
    Notification.Builder proved = Notification.newBuilder().setPrefix(suspected.getPrefix());
    if (device.state() == Reachability.State.DOWN) {
      return Mono.just(proved.build());
    }
    Map<Path, Query> queries = new LinkedHashMap<>();
    for (Path path : suspected.getDeleteList()) {
      Paths.Located where = Paths.locate(suspected.getPrefix(), path, limits);
      Tree tree = trees.of(where.origin());
      try {
        queries.put(
            path, new Query(tree, PathMatcher.match(tree, where.path(), limits.wildcardLeaves())));
      } catch (PathException otherMappings) {
        // That this replica does not serve a leaf says nothing about the device.
      }
    }
    return device
        .exclusively(turn -> turn.resolve(view -> pass(queries, view)))
        .map(
            absent ->
                proved
                    .addAllDelete(absent)
                    .setTimestamp(device.loop().toEpoch(device.loop().now()))
                    .build());
  }

  private static Attempt<List<Path>> pass(Map<Path, Query> queries, DeviceView view) {
    ReadPlan missing = new ReadPlan();
    List<Path> absent = new ArrayList<>();
    queries.forEach(
        (path, query) -> {
          Evaluation found = Evaluator.evaluate(query.selections(), view);
          missing.addAll(found.missing());
          if (found.entries().stream().noneMatch(Absences::hasValue)
              && found.doubts().isEmpty()
              && found.drops().keySet().stream()
                  .noneMatch(drop -> drop.reason() == Drop.Reason.UNREADABLE)) {
            absent.add(path);
          }
        });
    return new Attempt<>(absent, missing);
  }

  private static boolean hasValue(Entry entry) {
    return IntStream.range(0, entry.slots()).anyMatch(slot -> entry.value(slot) != null);
  }
}
