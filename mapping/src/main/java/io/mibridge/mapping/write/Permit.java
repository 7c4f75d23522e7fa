package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The leaves that a caller may write. */
public final class Permit {
  public static final Permit EVERYTHING = new Permit(null);

  private final @Nullable Map<SchemaNode, List<KeyFilter>> allowed;

  private Permit(@Nullable Map<SchemaNode, List<KeyFilter>> allowed) {
    this.allowed = allowed;
  }

  /** Allows these leaves, which may be of several {@link Tree}s. */
  public static Permit of(Collection<Match> matches) {
    return new Permit(
        matches.stream()
            .collect(
                Collectors.groupingBy(
                    Match::leaf,
                    HashMap::new,
                    Collectors.mapping(Match::keys, Collectors.toList()))));
  }

  /** Refuses unless the leaf may be written in every entry that the keys allow. */
  void require(SchemaNode leaf, KeyFilter keys, Object path) {
    if (!allows(leaf, keys)) {
      throw denied(path, leaf);
    }
  }

  /** Refuses unless some leaf of the entry may be written. */
  void requireAny(Place entry) {
    if (allowed != null
        && allowed.keySet().stream()
            .noneMatch(leaf -> leaf.entry().equals(entry.node()) && allows(leaf, entry.filter()))) {
      throw denied(entry, entry.node());
    }
  }

  private boolean allows(SchemaNode leaf, KeyFilter keys) {
    return allowed == null
        || allowed.getOrDefault(leaf, List.of()).stream()
            .anyMatch(grant -> keys.values().entrySet().containsAll(grant.values().entrySet()));
  }

  private static SetException denied(Object path, SchemaNode node) {
    return new SetException(
        SetException.Kind.DENIED, path + ": the caller's roles do not allow writing " + node);
  }

  /** Whether a column may be written in every row, under origin {@code mib}. */
  boolean allowsEvery(MibObject column) {
    return allowed == null
        || allowed.entrySet().stream()
            .filter(grant -> grant.getKey().name().equals(column.name()))
            .filter(grant -> grant.getKey().module().equals(column.module()))
            .anyMatch(grant -> grant.getValue().contains(KeyFilter.ANY));
  }
}
