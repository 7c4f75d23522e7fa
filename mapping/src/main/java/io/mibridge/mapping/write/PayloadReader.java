package io.mibridge.mapping.write;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the path and the payload of an update or replace against the schema. */
final class PayloadReader {
  private final Operation operation;
  private final Tree tree;
  private final Runnable countLeaf;
  private final Map<Place, Map<SchemaNode, Value>> entries = new LinkedHashMap<>();
  private final List<String> pathKeys = new ArrayList<>();
  private @Nullable SchemaNode target;

  /** Resolves the path. {@code countLeaf} is called for each leaf and entry, and may refuse. */
  PayloadReader(Operation operation, Runnable countLeaf) {
    this.operation = operation;
    this.tree = operation.tree();
    this.countLeaf = countLeaf;
    List<DataPath.Element> elements = operation.path().elements();
    for (int i = 0; i < elements.size(); i++) {
      descend(elements.get(i), i == elements.size() - 1);
    }
  }

  /** The node at which the path ends; null for the root. */
  @Nullable SchemaNode target() {
    return target;
  }

  /** The path's keys, as reads spell them. */
  List<String> pathKeys() {
    return pathKeys;
  }

  /** The entries that the payload gives and those above them, outermost first. */
  Map<Place, Map<SchemaNode, Value>> read(Payload payload, int jsonDepth) {
    SchemaNode node = target;
    if (payload instanceof Payload.Json json) {
      JsonElement value = unwrap(JsonParser.parse(json.text(), jsonDepth, operation.path()));
      if (node == null) {
        members(null, List.of(), object(value, operation.path()));
      } else if (node.isList() && pathKeys.size() == node.keyCount()) {
        namedEntry(new Place(tree, node, pathKeys), value);
      } else {
        node(node, pathKeys, value);
      }
    } else if (node == null || !node.isLeaf()) {
      throw SetException.invalid(operation.path(), "it is not a leaf, so its value must be JSON");
    } else {
      scalar(new Place(tree, node, pathKeys), ((Payload.Scalar) payload).value());
    }
    return entries;
  }

  private void descend(DataPath.Element element, boolean last) {
    DataPath path = operation.path();
    if (element.name().equals(DataPath.ANY)
        || element.name().equals(DataPath.ANY_DEPTH)
        || element.keys().containsValue(DataPath.ANY)) {
      throw SetException.invalid(path, "only a delete may have wildcards");
    }
    SchemaNode node = child(target, element.name());
    target = node;
    if (last && element.keys().isEmpty()) {
      return;
    }
    if (!element.keys().keySet().equals(Set.copyOf(node.keys()))) {
      String rule = node.isList() ? " needs exactly the keys " + node.keys() : " is not a list";
      throw SetException.invalid(path, node.name() + rule);
    }
    for (String key : node.keys()) {
      Value text = new Value.Text(element.keys().getOrDefault(key, ""));
      pathKeys.add(Values.fit(child(node, key), text, path + ": key " + key).text());
    }
  }

  private SchemaNode child(@Nullable SchemaNode parent, String name) {
    String bare = bare(name);
    SchemaNode child = parent == null ? tree.top(bare) : parent.child(bare);
    if (child != null) {
      return child;
    }
    Collection<String> valid =
        parent == null
            ? tree.topNames()
            : parent.children().stream().map(SchemaNode::name).toList();
    throw new SetException(
        SetException.Kind.NOT_FOUND,
        "%s: no %s is served %s%s"
            .formatted(
                operation.path(),
                Values.quote(bare),
                parent == null ? "at the top of origin " + tree.origin() : "under " + parent,
                bare.length() > 200 ? "" : Nearest.hint(bare, valid)));
  }

  private static String bare(String name) {
    return name.substring(name.indexOf(':') + 1);
  }

  /** RESTCONF wraps a value in its node's own name, and gNMI clients copy the habit. */
  private JsonElement unwrap(JsonElement value) {
    SchemaNode node = target;
    if (node != null && node.child(node.name()) == null && value instanceof JsonObject object) {
      for (String name : object.keySet()) {
        if (object.size() == 1 && bare(name).equals(node.name())) {
          return object.get(name);
        }
      }
    }
    return value;
  }

  private void namedEntry(Place entry, JsonElement value) {
    boolean wrapped = value.isJsonArray() && value.getAsJsonArray().size() == 1;
    JsonObject object = object(wrapped ? value.getAsJsonArray().get(0) : value, entry);
    if (operation.clears() && object.size() == 0) {
      throw SetException.invalid(entry, "a list entry cannot be replaced with {}; delete it");
    }
    leavesOf(entry);
    members(entry.node(), entry.keys(), object);
  }

  private void node(SchemaNode node, List<String> keys, JsonElement value) {
    if (node.isList()) {
      list(node, keys, value);
      return;
    }
    Place place = new Place(tree, node, keys);
    if (node.isLeaf()) {
      leaf(place, Values.fit(node, leafValue(value, place, true), place));
    } else {
      members(node, keys, object(value, place));
    }
  }

  private void members(@Nullable SchemaNode parent, List<String> keys, JsonObject object) {
    Set<SchemaNode> seen = new HashSet<>();
    for (Map.Entry<String, JsonElement> member : object.entrySet()) {
      SchemaNode child = child(parent, member.getKey());
      if (!seen.add(child)) {
        throw SetException.invalid(operation.path(), "the value gives " + child + " twice");
      }
      node(child, keys, member.getValue());
    }
  }

  private void list(SchemaNode list, List<String> above, JsonElement value) {
    if (!value.isJsonArray()) {
      throw SetException.invalid(
          operation.path(), list + " needs its keys in the path, or a JSON array of entries");
    }
    Set<List<String>> seen = new HashSet<>();
    for (JsonElement item : value.getAsJsonArray()) {
      JsonObject object = object(item, list);
      List<String> keys = new ArrayList<>(above);
      list.keys().forEach(key -> keys.add(key(child(list, key), object)));
      Place entry = new Place(tree, list, keys);
      if (!seen.add(keys)) {
        throw SetException.invalid(entry, "the value gives this entry twice");
      }
      leavesOf(entry);
      members(list, keys, object);
    }
  }

  /** A key, from the entry itself or from its twin under {@code config}. */
  private String key(SchemaNode leaf, JsonObject entry) {
    JsonElement given = member(entry, leaf.name());
    if (given == null && member(entry, "config") instanceof JsonObject config) {
      given = member(config, leaf.name());
    }
    if (given == null) {
      throw SetException.invalid(operation.path(), "an entry lacks its key " + leaf);
    }
    return Values.fit(leaf, leafValue(given, leaf, false), leaf).text();
  }

  private static @Nullable JsonElement member(JsonObject object, String name) {
    return object.keySet().stream()
        .filter(key -> bare(key).equals(name))
        .findFirst()
        .map(object::get)
        .orElse(null);
  }

  private static JsonObject object(JsonElement value, Object path) {
    if (value instanceof JsonObject object) {
      return object;
    }
    throw SetException.invalid(path, "its value must be a JSON object");
  }

  private static Value leafValue(JsonElement value, Object path, boolean mayBeList) {
    if (value.isJsonPrimitive()) {
      return new Value.Text(value.getAsString());
    }
    if (value.isJsonArray() && mayBeList) {
      return new Value.Many(
          value.getAsJsonArray().asList().stream().map(it -> leafValue(it, path, false)).toList());
    }
    throw SetException.invalid(
        path, value.isJsonNull() ? "null is not a value; delete the leaf" : "it is a leaf");
  }

  private void scalar(Place place, Value value) {
    if (place.node().type() instanceof LeafType.Text && !place.node().isLeafList()) {
      if (value instanceof Value.Bytes && tree.origin() == Origin.MIB) {
        leaf(place, value);
        return;
      }
      if (value instanceof Value.Bool || value.number() != null) {
        throw SetException.invalid(place, "it takes a string, not a number or a boolean");
      }
    }
    leaf(place, Values.fit(place.node(), value, place));
  }

  private void leaf(Place place, Value value) {
    countLeaf.run();
    SchemaNode leaf = place.node();
    Integer key = keyPosition(place);
    if (!leaf.isConfig() && !leaf.isKey()) {
      throw SetException.invalid(place, "it is read-only");
    }
    Map<SchemaNode, Value> leaves = leavesOf(place.entry());
    if (key == null) {
      leaves.put(leaf, value);
    } else if (!value.text().equals(place.keys().get(key))) {
      throw SetException.invalid(place, Values.show(value) + " contradicts the entry's key");
    }
  }

  private static @Nullable Integer keyPosition(Place leaf) {
    return leaf.sources().stream()
        .filter(source -> source.keyCopies().containsKey(leaf.node()))
        .map(source -> source.keyCopies().get(leaf.node()))
        .findFirst()
        .orElse(null);
  }

  private Map<SchemaNode, Value> leavesOf(Place entry) {
    Map<SchemaNode, Value> leaves = entries.get(entry);
    if (leaves == null) {
      countLeaf.run();
      Place outer = entry.outerEntry();
      if (outer != null) {
        leavesOf(outer);
      }
      leaves = new LinkedHashMap<>();
      entries.put(entry, leaves);
    }
    return leaves;
  }
}
