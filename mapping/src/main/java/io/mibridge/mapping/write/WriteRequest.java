package io.mibridge.mapping.write;

import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.PathException;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The operations of one Set, checked as far as that needs no device. */
public final class WriteRequest {
  private record Group(SchemaNode entry, KeyFilter keys, @Nullable SchemaNode root) {}

  private final List<Edit> edits = new ArrayList<>();
  private final Map<Place, Map<SchemaNode, Value>> given = new HashMap<>();
  private final WriteRules rules;
  private final Permit permit;
  private final int jsonDepth;
  private int leavesLeft;

  private WriteRequest(WriteRules rules, Permit permit, int maxLeaves, int jsonDepth) {
    this.rules = rules;
    this.permit = permit;
    this.leavesLeft = maxLeaves;
    this.jsonDepth = jsonDepth;
  }

  /**
   * Checks operations, given in the order in which they apply. This may compile a MIB, so it is not
   * for an event loop.
   *
   * @throws SetException for the first that is wrong
   */
  public static WriteRequest check(
      List<Operation> operations, WriteRules rules, Permit permit, int maxLeaves, int jsonDepth) {
    WriteRequest request = new WriteRequest(rules, permit, maxLeaves, jsonDepth);
    operations.forEach(request::add);
    return request;
  }

  List<Edit> edits() {
    return edits;
  }

  /** The leaves that any operation gives an entry. A new row may need them for its index. */
  Map<SchemaNode, Value> leavesOf(Place entry) {
    return given.getOrDefault(entry, Map.of());
  }

  Permit permit() {
    return permit;
  }

  private void add(Operation operation) {
    if (operation.tree().origin() == Origin.MIBRIDGE) {
      throw SetException.invalid(operation.path(), "origin mibridge is read-only");
    }
    Payload payload = operation.payload();
    if (payload == null) {
      clear(operation, match(operation.tree(), operation.path()), Map.of());
      return;
    }
    PayloadReader reader = new PayloadReader(operation, () -> spend(1));
    Map<Place, Map<SchemaNode, Value>> entries = reader.read(payload, jsonDepth);
    SchemaNode target = reader.target();
    if (operation.clears() && (target == null || !target.isLeaf())) {
      Map<Integer, String> keys = new HashMap<>();
      reader.pathKeys().forEach(key -> keys.put(keys.size(), key));
      List<Match> below =
          match(operation.tree(), operation.path()).stream()
              .map(match -> new Match(match.leaf(), new KeyFilter(keys), match.root()))
              .toList();
      clear(operation, below, entries);
    }
    Set<Place> outer = new HashSet<>();
    entries.keySet().forEach(entry -> outer.add(entry.outerEntry()));
    entries.forEach(
        (entry, leaves) -> {
          if (leaves.isEmpty() && entry.node().isList() && !outer.contains(entry)) {
            // It writes nothing, but its answer tells whether the entry exists.
            permit.requireAny(entry);
          }
          leaves.keySet().forEach(leaf -> permit.require(leaf, entry.filter(), entry.at(leaf)));
          edits.add(new Edit.Put(entry, leaves));
          given.computeIfAbsent(entry, it -> new HashMap<>()).putAll(leaves);
        });
  }

  private List<Match> match(Tree tree, DataPath path) {
    try {
      List<Match> matches = PathMatcher.match(tree, path, Math.max(1, leavesLeft));
      spend(matches.size());
      return matches;
    } catch (PathException e) {
      SetException.Kind kind =
          switch (e.kind()) {
            case MALFORMED -> SetException.Kind.INVALID;
            case UNKNOWN -> SetException.Kind.UNSUPPORTED;
            case TOO_WIDE -> SetException.Kind.EXHAUSTED;
          };
      throw new SetException(kind, String.valueOf(e.getMessage()));
    }
  }

  private void spend(int leaves) {
    leavesLeft -= leaves;
    if (leavesLeft < 0) {
      throw new SetException(
          SetException.Kind.EXHAUSTED, "the Set covers more leaves than limits.wildcard-leaves");
    }
  }

  private void clear(
      Operation operation, List<Match> matches, Map<Place, Map<SchemaNode, Value>> supplied) {
    Tree tree = operation.tree();
    Map<Group, List<SchemaNode>> groups = new LinkedHashMap<>();
    for (Match match : matches) {
      if (isWritable(tree, match)) {
        permit.require(match.leaf(), match.keys(), operation.path());
        groups
            .computeIfAbsent(
                new Group(match.leaf().entry(), match.keys(), match.root()),
                group -> new ArrayList<>())
            .add(match.leaf());
      }
    }
    boolean replacing = operation.payload() != null;
    if (groups.isEmpty() && !replacing) {
      throw SetException.invalid(operation.path(), "nothing there can be written");
    }
    // Inner entries go first, while the outer ones that name them are still there.
    groups.entrySet().stream()
        .sorted(Comparator.comparingInt(group -> -group.getKey().entry().depth()))
        .forEach(
            group -> {
              SchemaNode entry = group.getKey().entry();
              boolean whole = isWhole(entry, group.getKey().root());
              KeyFilter keys = group.getKey().keys();
              edits.add(
                  new Edit.Clear(
                      tree, entry, keys, group.getValue(), whole, of(entry, supplied), replacing));
            });
  }

  private static Map<List<String>, Set<SchemaNode>> of(
      SchemaNode list, Map<Place, Map<SchemaNode, Value>> supplied) {
    Map<List<String>, Set<SchemaNode>> kept = new HashMap<>();
    supplied.forEach(
        (entry, leaves) -> {
          if (entry.node().equals(list)) {
            kept.put(entry.keys(), leaves.keySet());
          }
        });
    return kept;
  }

  private static boolean isWhole(SchemaNode entry, @Nullable SchemaNode root) {
    return entry.isList() && (root == null || root.depth() <= entry.depth());
  }

  /** A key leaf stands for its entry, where that can be removed. */
  private boolean isWritable(Tree tree, Match match) {
    SchemaNode leaf = match.leaf();
    boolean asEntry = leaf.isKey() && isWhole(leaf.entry(), match.root());
    return tree.sources(leaf.entry()).stream()
        .anyMatch(
            source ->
                asEntry ? rules.entry(source).removes() : Structure.writable(source, leaf) != null);
  }
}
