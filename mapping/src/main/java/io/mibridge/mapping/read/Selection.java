package io.mibridge.mapping.read;

import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a query selects from the entries of one list. Each selected leaf has a slot, from 0. */
public final class Selection {
  /** The slots that one path selects in the entries that its keys allow. */
  public record Part(KeyFilter keys, @Nullable SchemaNode root, BitSet slots) {}

  private record PartKey(KeyFilter keys, @Nullable SchemaNode root) {}

  private final SchemaNode entry;
  private final List<SchemaNode> leaves;
  private final List<Part> parts;
  private final Set<String> models;
  private final List<Binding> bindings;

  Selection(SchemaNode entry, List<Match> matches, Tree tree, Set<String> models) {
    this.models = models;
    this.entry = entry;
    this.leaves = matches.stream().map(Match::leaf).distinct().toList();
    Map<SchemaNode, Integer> slots = new HashMap<>();
    leaves.forEach(leaf -> slots.put(leaf, slots.size()));
    Map<PartKey, BitSet> grouped = new LinkedHashMap<>();
    for (Match match : matches) {
      grouped
          .computeIfAbsent(new PartKey(match.keys(), match.root()), key -> new BitSet())
          .set(Objects.requireNonNull(slots.get(match.leaf())));
    }
    List<Part> found = new ArrayList<>();
    grouped.forEach((key, selected) -> found.add(new Part(key.keys(), key.root(), selected)));
    this.parts = List.copyOf(found);
    this.bindings =
        tree.sources(entry).stream()
            .map(source -> new Binding(source, leaves, parts))
            .filter(Binding::isUseful)
            .toList();
  }

  public SchemaNode entry() {
    return entry;
  }

  /** The selected leaves by slot. */
  public List<SchemaNode> leaves() {
    return leaves;
  }

  /** A value without the identities of models that were not asked for; null if none is left. */
  @Nullable Value inModels(@Nullable Value value) {
    if (value == null || models.isEmpty()) {
      return value;
    }
    List<Value> kept =
        Value.membersOf(value).stream()
            .filter(it -> !(it instanceof Value.Identity id) || models.contains(id.module()))
            .toList();
    if (kept.size() == Value.membersOf(value).size()) {
      return value;
    }
    return kept.isEmpty() ? null : new Value.Many(kept);
  }

  public List<Part> parts() {
    return parts;
  }

  /** The sources that can give something selected, the preferred one first. */
  public List<Binding> bindings() {
    return bindings;
  }

  /**
   * Whether a path takes in the entry as a whole, its key leaf included. If such an entry is no
   * longer read, it is gone, and not merely the leaves that were selected.
   */
  public boolean coversWhole(List<String> keys) {
    return parts.stream()
        .filter(part -> part.root() == null || part.root().depth() <= entry.depth())
        .filter(part -> part.keys().allows(keys))
        .anyMatch(part -> part.slots().stream().anyMatch(slot -> leaves.get(slot).isKey()));
  }
}
