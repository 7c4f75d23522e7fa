package io.mibridge.mapping.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Selection;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gathers entries into one JSON value for each place where a query's path ends. */
public final class Subtrees {
  /** A node in the entry with these keys; with no node, the root. */
  private record Place(@Nullable SchemaNode node, List<String> keys) {
    static Place of(@Nullable SchemaNode node, List<String> keys) {
      return new Place(node, keys.subList(0, node == null ? 0 : node.keyCount()));
    }
  }

  private record Within(Place root, Place place) {}

  private final JsonStyle style;
  private final Map<Place, JsonElement> roots = new LinkedHashMap<>();
  private final Map<Within, JsonObject> objects = new HashMap<>();

  public Subtrees(JsonStyle style) {
    this.style = style;
  }

  public void add(Entry entry) {
    for (Selection.Part part : entry.selection().parts()) {
      if (part.keys().allows(entry.keys())) {
        Place root = Place.of(part.root(), entry.keys());
        part.slots().stream().forEach(slot -> add(root, entry, slot));
      }
    }
  }

  public Map<DataPath, JsonElement> byPath() {
    Map<DataPath, JsonElement> values = new LinkedHashMap<>();
    roots.forEach(
        (root, json) ->
            values.put(root.node() == null ? DataPath.ROOT : root.node().path(root.keys()), json));
    return values;
  }

  private void add(Place root, Entry entry, int slot) {
    Value value = entry.current(slot);
    SchemaNode leaf = entry.selection().leaves().get(slot);
    if (value == null) {
      return;
    }
    if (leaf.equals(root.node())) {
      roots.put(root, style.value(leaf, value));
    } else {
      object(root, leaf.parent(), entry.keys()).add(name(root, leaf), style.value(leaf, value));
    }
  }

  private JsonObject object(Place root, @Nullable SchemaNode node, List<String> keys) {
    Within within = new Within(root, Place.of(node, keys));
    JsonObject object = objects.get(within);
    if (object == null) {
      object = new JsonObject();
      objects.put(within, object);
      if (node == null || node.equals(root.node())) {
        roots.put(root, object);
      } else {
        attach(object, root, node, keys);
      }
    }
    return object;
  }

  private void attach(JsonObject object, Place root, SchemaNode node, List<String> keys) {
    JsonObject parent = object(root, node.parent(), keys);
    String name = name(root, node);
    if (!node.isList()) {
      parent.add(name, object);
      return;
    }
    if (!parent.has(name)) {
      parent.add(name, new JsonArray());
    }
    parent.getAsJsonArray(name).add(object);
    // An entry in an array has no path to name it, so it carries its keys, selected or not.
    for (int i = 0; i < node.keys().size(); i++) {
      SchemaNode key = Objects.requireNonNull(node.child(node.keys().get(i)));
      Value text = new Value.Text(keys.get(node.keysAbove() + i));
      object.add(
          name(root, key), style.value(key, Objects.requireNonNullElse(key.fit(text), text)));
    }
  }

  private String name(Place root, SchemaNode node) {
    return style.name(node, Objects.equals(node.parent(), root.node()) ? null : node.parent());
  }
}
