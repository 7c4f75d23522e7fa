package io.mibridge.mapping.schema;

import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A container, list or leaf. A tree is built on one thread and never changed once it is shared.
 *
 * <p>Data is kept by <em>entry</em>: one entry of a list, or a top-level container, with the leaves
 * below it down to the next list. An entry is named by the values of all keys above and in it.
 */
public final class SchemaNode {
  public enum Kind {
    CONTAINER,
    LIST,
    LEAF,
    LEAF_LIST
  }

  /**
   * A node apart from its place.
   *
   * @param keys the key leaves of a list
   * @param type that of a leaf or leaf-list
   */
  public record Shape(
      String name,
      String module,
      Kind kind,
      boolean config,
      List<String> keys,
      @Nullable LeafType type) {
    public static Shape container(String name, String module) {
      return new Shape(name, module, Kind.CONTAINER, true, List.of(), null);
    }

    public static Shape list(String name, String module, List<String> keys) {
      return new Shape(name, module, Kind.LIST, true, keys, null);
    }

    public static Shape leaf(String name, String module, boolean config, LeafType type) {
      return new Shape(name, module, Kind.LEAF, config, List.of(), type);
    }
  }

  private final Shape shape;
  private final @Nullable SchemaNode parent;
  private final int depth;
  private final int keysAbove;
  private Map<String, SchemaNode> children = Map.of();

  private SchemaNode(Shape shape, @Nullable SchemaNode parent) {
    this.shape = shape;
    this.parent = parent;
    this.depth = parent == null ? 1 : parent.depth + 1;
    this.keysAbove = parent == null ? 0 : parent.keyCount();
  }

  public static SchemaNode top(Shape shape) {
    return new SchemaNode(shape, null);
  }

  /** The child of this shape's name, added if it is new. */
  public SchemaNode add(Shape child) {
    if (children.isEmpty()) {
      children = new LinkedHashMap<>();
    }
    return children.computeIfAbsent(child.name(), name -> new SchemaNode(child, this));
  }

  public Shape shape() {
    return shape;
  }

  public String name() {
    return shape.name();
  }

  public String module() {
    return shape.module();
  }

  public boolean isList() {
    return shape.kind() == Kind.LIST;
  }

  /** True for a leaf-list too. */
  public boolean isLeaf() {
    return shape.type() != null;
  }

  public boolean isLeafList() {
    return shape.kind() == Kind.LEAF_LIST;
  }

  public boolean isConfig() {
    return shape.config();
  }

  public boolean isKey() {
    return parent != null && parent.keys().contains(name());
  }

  public List<String> keys() {
    return shape.keys();
  }

  public LeafType type() {
    LeafType type = shape.type();
    if (type == null) {
      throw new IllegalStateException(this + " is not a leaf");
    }
    return type;
  }

  public @Nullable SchemaNode parent() {
    return parent;
  }

  public @Nullable SchemaNode child(String name) {
    return children.get(name);
  }

  public Collection<SchemaNode> children() {
    return children.values();
  }

  /** The number of elements in this node's path. */
  public int depth() {
    return depth;
  }

  /** The position of this list's first key among an entry's keys. */
  public int keysAbove() {
    return keysAbove;
  }

  /** The number of keys in this node's path. */
  public int keyCount() {
    return keysAbove + keys().size();
  }

  /** The list, or failing that the top-level container, whose entries hold this node. */
  public SchemaNode entry() {
    return isList() || parent == null ? this : parent.entry();
  }

  /** The nodes from the top down to this one. */
  public List<SchemaNode> lineage() {
    List<SchemaNode> nodes = parent == null ? new ArrayList<>() : parent.lineage();
    nodes.add(this);
    return nodes;
  }

  /** The leaves of all keys in this node's path, in the order of an entry's keys. */
  public List<SchemaNode> keyLeaves() {
    return lineage().stream()
        .flatMap(node -> node.keys().stream().map(key -> Objects.requireNonNull(node.child(key))))
        .toList();
  }

  /** As {@link LeafType#fit}, for a leaf-list member by member, without repeats. */
  public @Nullable Value fit(Value value) {
    if (!isLeafList()) {
      return type().fit(value);
    }
    List<Value> given = Value.membersOf(value);
    List<Value> fitted = given.stream().map(type()::fit).filter(Objects::nonNull).toList();
    return fitted.size() < given.size()
        ? null
        : new Value.Many(fitted.stream().distinct().toList());
  }

  /** This node's path in the entry that has these keys. */
  public DataPath path(List<String> keyValues) {
    List<DataPath.Element> elements = new ArrayList<>();
    for (SchemaNode node : lineage()) {
      Map<String, String> keys = new HashMap<>();
      for (int i = 0; i < node.keys().size(); i++) {
        keys.put(node.keys().get(i), keyValues.get(node.keysAbove + i));
      }
      elements.add(DataPath.Element.of(node.name(), keys));
    }
    return new DataPath(elements);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(parent == null ? "" : parent.toString());
    text.append('/').append(name());
    keys().forEach(key -> text.append('[').append(key).append(']'));
    return text.toString();
  }
}
