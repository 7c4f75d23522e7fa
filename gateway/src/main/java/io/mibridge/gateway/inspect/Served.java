package io.mibridge.gateway.inspect;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gnmi.Path;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One leaf of one tree, with the sources that fill it. */
public record Served(Tree tree, SchemaNode leaf) {
  /** Compiles a path as the gNMI service does, and fails as it does. */
  public static Query query(Trees trees, String path) {
    Paths.Located at =
        Paths.locate(Path.getDefaultInstance(), PathText.parse(path), Limits.DEFAULTS);
    Tree tree = trees.of(at.origin());
    return new Query(tree, PathMatcher.match(tree, at.path(), Limits.DEFAULTS.wildcardLeaves()));
  }

  /** One query for each tree that the paths name. */
  public static List<Query> merged(Trees trees, List<String> paths) {
    Map<Tree, List<Match>> byTree = new LinkedHashMap<>();
    for (String path : paths) {
      Query query = query(trees, path);
      byTree.computeIfAbsent(query.tree(), tree -> new ArrayList<>()).addAll(query.matches());
    }
    return byTree.entrySet().stream().map(it -> new Query(it.getKey(), it.getValue())).toList();
  }

  public static List<Served> in(Query query) {
    return query.matches().stream()
        .map(it -> new Served(query.tree(), it.leaf()))
        .distinct()
        .toList();
  }

  /** Every leaf under the tops that have these names. */
  public static List<Served> under(Tree tree, Iterable<String> tops) {
    List<Served> all = new ArrayList<>();
    for (String name : tops) {
      SchemaNode top = tree.top(name);
      if (top != null) {
        leavesOf(top).forEach(leaf -> all.add(new Served(tree, leaf)));
      }
    }
    return all;
  }

  /** The values of an entry, as the client commands print them. */
  public static List<Line> lines(Tree tree, Entry entry) {
    List<Line> lines = new ArrayList<>();
    for (int slot = 0; slot < entry.slots(); slot++) {
      Value value = entry.value(slot);
      if (value != null) {
        lines.add(new Served(tree, entry.selection().leaves().get(slot)).line(entry.keys(), value));
      }
    }
    return lines;
  }

  public String path() {
    return origin() + leaf;
  }

  public boolean isWritable() {
    return mapped().anyMatch(MappedLeaf::writable);
  }

  public String mode() {
    return tree.isSampled(leaf) ? "sample" : "on-change";
  }

  /** What any source may read for it. */
  public List<MibObject> objects() {
    return mapped().flatMap(it -> it.objects().stream()).distinct().toList();
  }

  /** Whether each word is in the path or in the name of an object, whatever the case. */
  public boolean mentions(List<String> words) {
    String text =
        (path() + objects().stream().map(MibObject::qualifiedName).toList())
            .toLowerCase(Locale.ROOT);
    return words.stream().allMatch(word -> text.contains(word.toLowerCase(Locale.ROOT)));
  }

  /** How a source fills this leaf, which may repeat a key; null if it does not. */
  @Nullable MappedLeaf in(Source source) {
    Integer key = source.keyCopies().get(leaf);
    return key != null ? source.keys().get(key) : source.leaves().get(leaf);
  }

  Line line(List<String> keys, Value value) {
    return new Line(Instant.EPOCH, "", origin() + leaf.path(keys), json(value));
  }

  private Stream<MappedLeaf> mapped() {
    return tree.sources(leaf.entry()).stream()
        .filter(source -> !source.is(Source.Trait.IMPLIED))
        .map(this::in)
        .filter(Objects::nonNull);
  }

  private String origin() {
    return tree.origin() == Origin.OPENCONFIG ? "" : tree.origin() + ":";
  }

  private static Stream<SchemaNode> leavesOf(SchemaNode node) {
    return node.isLeaf() ? Stream.of(node) : node.children().stream().flatMap(Served::leavesOf);
  }

  private static JsonElement json(Value value) {
    if (value instanceof Value.Many many) {
      JsonArray members = new JsonArray();
      many.members().forEach(member -> members.add(json(member)));
      return members;
    }
    if (value instanceof Value.Bool bool) {
      return new JsonPrimitive(bool.value());
    }
    return value.number() == null
        ? new JsonPrimitive(value.text())
        : new JsonPrimitive(new BigDecimal(value.text()));
  }
}
