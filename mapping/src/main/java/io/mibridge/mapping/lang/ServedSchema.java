package io.mibridge.mapping.lang;

import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.OpenConfigModel;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.schema.SchemaNode.Shape;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Grows the served tree: the part of OpenConfig that is mapped, and users' own nodes. */
final class ServedSchema {
  private final OpenConfigModel openConfig = OpenConfigModel.load();
  private final Map<String, SchemaNode> tops = new LinkedHashMap<>();
  private final Map<SchemaNode, SchemaNode> originals = new HashMap<>();
  private final Map<String, Model> models = new TreeMap<>();

  Map<String, SchemaNode> tops() {
    return tops;
  }

  List<Model> models() {
    return List.copyOf(models.values());
  }

  /**
   * The container or list at a path, added if it is new.
   *
   * @param ownModel the model of nodes that OpenConfig lacks; null if there may be none
   */
  SchemaNode branch(List<DataPath.Element> path, @Nullable String ownModel, YamlNode at) {
    SchemaNode node = null;
    for (DataPath.Element element : path) {
      List<String> keys = List.copyOf(element.keys().keySet());
      SchemaNode known = known(node, element.name());
      if (known != null && known.isLeaf()) {
        throw Mistake.at(at, known + " is a leaf, so nothing lies below it");
      }
      if (known != null && !Set.copyOf(known.keys()).equals(Set.copyOf(keys))) {
        throw Mistake.at(at, "the keys of '" + element.name() + "' are as in " + known);
      }
      node =
          child(
              node,
              element.name(),
              ownModel,
              at,
              model ->
                  keys.isEmpty()
                      ? Shape.container(element.name(), model)
                      : Shape.list(element.name(), model, keys));
    }
    if (node == null) {
      throw Mistake.at(at, "a leaf needs a container above it");
    }
    return node;
  }

  /** The node of OpenConfig or of an earlier mapping; null if the name is new. */
  @Nullable SchemaNode known(@Nullable SchemaNode parent, String name) {
    SchemaNode served = parent == null ? tops.get(name) : parent.child(name);
    return served != null ? served : original(parent, name);
  }

  /** A child, added if it is new: from OpenConfig, or else as {@code own} shapes it. */
  SchemaNode child(
      @Nullable SchemaNode parent,
      String name,
      @Nullable String ownModel,
      YamlNode at,
      Function<String, Shape> own) {
    SchemaNode served = parent == null ? tops.get(name) : parent.child(name);
    if (served != null) {
      return served;
    }
    SchemaNode original = original(parent, name);
    Shape shape =
        original != null ? original.shape() : own.apply(require(ownModel, parent, name, at));
    SchemaNode node = parent == null ? SchemaNode.top(shape) : parent.add(shape);
    if (parent == null) {
      tops.put(name, node);
    }
    if (original != null) {
      originals.put(node, original);
    }
    listModel(shape.module());
    if (node.isLeaf()) {
      listIdentityModels(node.type());
    }
    return node;
  }

  /** A node below {@code from}, added if OpenConfig has it; else null. */
  @Nullable SchemaNode standard(SchemaNode from, YamlNode at, String... names) {
    SchemaNode original = originals.get(from);
    for (String name : names) {
      original = original == null ? null : original.child(name);
    }
    if (original == null) {
      return null;
    }
    SchemaNode node = from;
    for (String name : names) {
      node = child(node, name, null, at, model -> Shape.container(name, model));
    }
    return node;
  }

  /** Fails unless a mapping may add a node of its own here. */
  String require(@Nullable String ownModel, @Nullable SchemaNode parent, String name, YamlNode at) {
    if (ownModel != null) {
      return ownModel;
    }
    SchemaNode original = parent == null ? null : originals.get(parent);
    Collection<String> valid =
        parent == null
            ? openConfig.tops().keySet()
            : (original == null ? parent : original)
                .children().stream().map(SchemaNode::name).toList();
    throw Mistake.at(
        at,
        "OpenConfig has no '"
            + name
            + (parent == null ? "' at the top" : "' under " + parent)
            + Nearest.hint(name, valid)
            + " (For nodes of your own, give the mapping a 'model'.)");
  }

  private @Nullable SchemaNode original(@Nullable SchemaNode parent, String name) {
    if (parent == null) {
      return openConfig.tops().get(name);
    }
    SchemaNode above = originals.get(parent);
    return above == null ? null : above.child(name);
  }

  private void listModel(String name) {
    Model model = openConfig.model(name);
    models.putIfAbsent(name, model != null ? model : new Model(name, "mapping file", ""));
  }

  private void listIdentityModels(LeafType type) {
    if (type instanceof LeafType.Union union) {
      union.members().forEach(this::listIdentityModels);
    } else if (type instanceof LeafType.Labelled labelled) {
      for (Value value : labelled.values().values()) {
        if (value instanceof Value.Identity identity) {
          listModel(identity.module());
        }
      }
    }
  }
}
