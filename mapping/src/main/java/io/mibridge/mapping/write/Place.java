package io.mibridge.mapping.write;

import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A node with a value for every key above and in it: one leaf, container or list entry. */
record Place(Tree tree, SchemaNode node, List<String> keys) {
  private static final String MIB_PREFIX = "mib:";

  Place {
    keys = List.copyOf(keys);
  }

  /** Another node on the way to this one, or below it in the same entry. */
  Place at(SchemaNode other) {
    return new Place(tree, other, keys.subList(0, other.keyCount()));
  }

  Place entry() {
    return at(node.entry());
  }

  /** The entry that holds this node's entry. */
  @Nullable Place outerEntry() {
    SchemaNode above = node.entry().parent();
    return above == null ? null : at(above.entry());
  }

  /** The first key leaf of this node's list entry, which exists when the entry does. */
  Place keyLeaf() {
    List<SchemaNode> leaves = node.keyLeaves();
    return at(leaves.get(node.entry().keysAbove()));
  }

  boolean contains(Place other) {
    SchemaNode above = other.node;
    while (above != null && above.depth() > node.depth()) {
      above = above.parent();
    }
    return node.equals(above) && other.keys.subList(0, keys.size()).equals(keys);
  }

  List<Source> sources() {
    return tree.sources(node.entry());
  }

  boolean isMib() {
    return tree.origin() == Origin.MIB;
  }

  /** Whether a place that prints as {@code path} is under origin {@code mib}. */
  static boolean isMib(String path) {
    return path.startsWith(MIB_PREFIX);
  }

  KeyFilter filter() {
    Map<Integer, String> values = new HashMap<>();
    keys.forEach(key -> values.put(values.size(), key));
    return new KeyFilter(values);
  }

  @Override
  public String toString() {
    return (isMib() ? MIB_PREFIX : "") + node.path(keys);
  }
}
