package io.mibridge.gateway.gnmi;

import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.access.Grant;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.trap.EventSchema;
import io.mibridge.gnmi.ModelData;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.text.Nearest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns the paths of one Get or Subscribe into queries, within its models, depth and rights. */
final class QueryCompiler {
  /** One path's leaves. */
  record Selected(Paths.Located where, Query query) {}

  private record Restriction(Query query, Grant grant) {}

  private final Trees trees;
  private final Limits limits;
  private final Caller caller;
  private final Set<String> models;
  private final int depth;
  private final Map<Restriction, Query> restricted = new HashMap<>();
  private int leavesLeft;

  QueryCompiler(
      Trees trees,
      Limits limits,
      Caller caller,
      List<ModelData> useModels,
      List<Extension> extensions) {
    this.trees = trees;
    this.limits = limits;
    this.caller = caller;
    this.leavesLeft = limits.wildcardLeaves();
    this.models = useModels.stream().map(this::served).collect(Collectors.toSet());
    this.depth = depth(extensions);
  }

  Selected select(Path prefix, Path path) {
    Paths.Located where = Paths.locate(prefix, path, limits);
    Tree tree = trees.of(where.origin());
    List<Match> matches = PathMatcher.match(tree, where.path(), leavesLeft);
    leavesLeft -= matches.size();
    if (matches.stream().anyMatch(match -> EventSchema.holds(match.leaf()))) {
      // Events are decoded on a loop, which must not compile: so all loaded MIBs are, here.
      trees.mibs().compileLoaded();
    }
    return new Selected(
        where, new Query(tree, matches.stream().filter(this::isWanted).toList(), models));
  }

  /** The part of a query that the caller may read on a device. */
  Query allowed(Query query, Device device) {
    return restricted.computeIfAbsent(
        new Restriction(query, caller.reads(device.name())),
        key -> Grants.restrict(key.query(), key.grant()));
  }

  /** Refuses a path of which the caller may read nothing. Under {@code *} it is just left out. */
  void requireAllowed(Selected selected, Targets targets) {
    if (!targets.all()
        && !selected.query().isEmpty()
        && allowed(selected.query(), targets.devices().get(0)).isEmpty()) {
      throw Statuses.error(
          Status.Code.PERMISSION_DENIED,
          "user '" + caller + "' may not read " + selected.where().path() + " on this target");
    }
  }

  private boolean isWanted(Match match) {
    return (depth == 0 || match.depth() <= depth)
        && (models.isEmpty() || models.contains(match.leaf().module()));
  }

  private String served(ModelData wanted) {
    List<String> names =
        Arrays.stream(Origin.values())
            .flatMap(origin -> trees.of(origin).models().stream())
            .map(Model::name)
            .toList();
    if (!names.contains(wanted.getName()) && !trees.mibs().topNames().contains(wanted.getName())) {
      throw Statuses.unimplemented(
          "model '" + wanted.getName() + "' is not served" + Nearest.hint(wanted.getName(), names));
    }
    return wanted.getName();
  }

  private static int depth(List<Extension> extensions) {
    int depth = 0;
    for (Extension extension : extensions) {
      if (!extension.hasDepth()) {
        throw unsupported(extension);
      }
      // The level is unsigned.
      depth = extension.getDepth().getLevel() < 0 ? 0 : extension.getDepth().getLevel();
    }
    return depth;
  }

  static RuntimeException unsupported(Extension extension) {
    String name = extension.getExtCase().name().toLowerCase(Locale.ROOT);
    return Statuses.unimplemented("extension '" + name + "' is not supported on this RPC");
  }
}
