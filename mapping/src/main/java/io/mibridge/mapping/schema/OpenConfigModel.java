package io.mibridge.mapping.schema;

import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The outline of the OpenConfig models that mappings are checked against, as compiled by {@code
 * lab/tools/openconfig_model.py}. Its lines are {@code module NAME VERSION ORGANIZATION}, {@code
 * identity BASE MODULE NAME}, then {@code tree} and one node a line, indented by its depth: {@code
 * [MODULE:]NAME KIND rw|ro [KEYS|TYPE]}.
 */
public final class OpenConfigModel {
  private final Map<String, Model> models = new HashMap<>();
  private final Map<String, SchemaNode> tops = new LinkedHashMap<>();
  private final Map<String, Map<String, Value>> identities = new HashMap<>();
  private final Map<String, LeafType> types = new HashMap<>();

  private OpenConfigModel(List<String> lines) {
    int tree = lines.indexOf("tree");
    lines.subList(1, tree).forEach(this::readDeclaration);
    List<SchemaNode> open = new ArrayList<>();
    lines.subList(tree + 1, lines.size()).forEach(line -> readNode(line, open));
  }

  public static OpenConfigModel load() {
    try (InputStream in =
        Objects.requireNonNull(OpenConfigModel.class.getResourceAsStream("openconfig.model"))) {
      return new OpenConfigModel(
          new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Map<String, SchemaNode> tops() {
    return tops;
  }

  public @Nullable Model model(String name) {
    return models.get(name);
  }

  private void readDeclaration(String line) {
    String[] words = line.split(" ", 4);
    if (words[0].equals("module")) {
      models.put(words[1], new Model(words[1], words[3], words[2]));
    } else {
      identities
          .computeIfAbsent(words[1], base -> new LinkedHashMap<>())
          .putIfAbsent(words[3], new Value.Identity(words[2], words[3]));
    }
  }

  private void readNode(String line, List<SchemaNode> open) {
    String bare = line.stripLeading();
    int depth = line.length() - bare.length();
    open.subList(depth, open.size()).clear();
    String[] words = bare.split(" ", 4);
    int colon = words[0].indexOf(':');
    String module = colon < 0 ? open.get(depth - 1).module() : words[0].substring(0, colon);
    SchemaNode.Kind kind =
        switch (words[1]) {
          case "container" -> SchemaNode.Kind.CONTAINER;
          case "list" -> SchemaNode.Kind.LIST;
          case "leaf" -> SchemaNode.Kind.LEAF;
          default -> SchemaNode.Kind.LEAF_LIST;
        };
    boolean list = kind == SchemaNode.Kind.LIST;
    SchemaNode.Shape shape =
        new SchemaNode.Shape(
            words[0].substring(colon + 1),
            module,
            kind,
            words[2].equals("rw"),
            list ? List.of(words[3].split(",", -1)) : List.of(),
            list || words.length < 4 ? null : type(words[3]));
    SchemaNode node = depth == 0 ? SchemaNode.top(shape) : open.get(depth - 1).add(shape);
    if (depth == 0) {
      tops.put(node.name(), node);
    }
    open.add(node);
  }

  private LeafType type(String spelling) {
    return types.computeIfAbsent(spelling, text -> TypeSpelling.parse(text, identities));
  }
}
