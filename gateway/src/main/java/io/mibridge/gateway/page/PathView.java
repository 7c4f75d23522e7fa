package io.mibridge.gateway.page;

import io.mibridge.gateway.access.Grant;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Piece;
import io.mibridge.gateway.gnmi.Grants;
import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.Path;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import reactor.core.publisher.Mono;

/** One path of one device: what lies below it, and its values as of now. */
final class PathView {
  /** A walk stops here, where its table allows that. */
  static final int MOST_VALUES = 600;

  /** A wider path is only listed, so that clicking down the tree does not read a whole router. */
  private static final int MOST_LEAVES = 120;

  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private PathView() {}

  static Mono<Json> of(Serving serving, Device device, Grant grant, String origin, String text) {
    Path asked = Paths.toProto(DataPath.parse(text)).toBuilder().setOrigin(origin).build();
    Paths.Located where = Paths.locate(Path.getDefaultInstance(), asked, serving.limits());
    Tree tree = serving.trees().of(where.origin());
    Json json = new Json().with("elements", where.path().elements());
    if (where.path().elements().isEmpty()) {
      return Mono.just(json.with("children", tree.topNames().stream().sorted().toList()));
    }
    Query all =
        new Query(tree, PathMatcher.match(tree, where.path(), serving.limits().wildcardLeaves()));
    Query allowed = Grants.restrict(all, grant);
    if (allowed.isEmpty() && !all.isEmpty()) {
      return Mono.just(json.with("error", "Your roles allow nothing under this path."));
    }
    json.with("children", children(allowed));
    if (allowed.matches().size() > MOST_LEAVES) {
      return Mono.just(json.with("leaves", allowed.matches().size()));
    }
    AtomicInteger values = new AtomicInteger();
    return device
        .read(List.of(allowed), false)
        .concatMapIterable(Piece::entries, 1)
        .takeUntil(entry -> values.addAndGet(count(entry)) >= MOST_VALUES)
        .collectList()
        .publishOn(serving.workers())
        .map(
            entries ->
                json.with(
                        "entries",
                        entries.stream().filter(it -> count(it) > 0).map(PathView::entry).toList())
                    .with("cut", values.get() >= MOST_VALUES))
        .timeout(
            PATIENCE,
            Mono.fromSupplier(
                () -> json.with("error", "The device is taking too long; try a narrower path.")))
        .onErrorResume(
            e ->
                Mono.just(
                    json.with("error", Statuses.of(Statuses.naming(device, e)).getDescription())));
  }

  /** The nodes just below the path's end that lead to a leaf of the query. */
  private static List<String> children(Query query) {
    return query.matches().stream()
        .filter(match -> match.depth() > 0)
        .map(
            match ->
                match.leaf().lineage().get(match.leaf().lineage().size() - match.depth()).name())
        .distinct()
        .sorted()
        .toList();
  }

  private static int count(Entry entry) {
    int count = 0;
    for (int slot = 0; slot < entry.slots(); slot++) {
      count += entry.current(slot) == null ? 0 : 1;
    }
    return count;
  }

  private static Json entry(Entry entry) {
    SchemaNode node = entry.selection().entry();
    List<List<String>> leaves = new ArrayList<>();
    for (int slot = 0; slot < entry.slots(); slot++) {
      Value value = entry.current(slot);
      if (value != null) {
        String below =
            Objects.requireNonNull(entry.selection().leaves().get(slot)).lineage().stream()
                .skip(node.depth())
                .map(SchemaNode::name)
                .collect(Collectors.joining("/"));
        leaves.add(List.of(below, value.text()));
      }
    }
    return new Json().with("path", node.path(entry.keys())).with("leaves", leaves);
  }
}
