package io.mibridge.mapping.lang;

import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.text.YamlNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One definition of a leaf or key as its file has it, for people to read.
 *
 * @param text the expression as YAML on one line
 */
public record Written(String file, int line, String text) {
  /** The definitions in one mapping. Those of its extensions come last. */
  static List<Written> of(Mapping mapping, SchemaNode leaf) {
    String path = withoutKeys(leaf.toString());
    List<Written> own = find(mapping, leaf.isKey() ? "keys" : "leaves", path);
    // A state leaf that is not written out repeats its config leaf.
    return own.isEmpty() ? find(mapping, "leaves", path.replace("/state/", "/config/")) : own;
  }

  private static List<Written> find(Mapping mapping, String section, String path) {
    List<Written> found = new ArrayList<>();
    int longest = 0;
    for (var entry : mapping.entriesOf(section).entrySet()) {
      String tail = "/" + withoutKeys(entry.getKey());
      if (path.endsWith(tail) && tail.length() >= longest) {
        if (tail.length() > longest) {
          found.clear();
          longest = tail.length();
        }
        for (Declarations.Definition definition : entry.getValue()) {
          YamlNode node = definition.node();
          found.add(new Written(node.file(), node.line(), flow(node)));
        }
      }
    }
    return found;
  }

  private static String withoutKeys(String path) {
    return path.replaceAll("\\[[^]]*]", "");
  }

  private static String flow(YamlNode node) {
    if (node.isMap()) {
      return node.fields().entrySet().stream()
          .map(field -> field.getKey() + ": " + flow(field.getValue()))
          .collect(Collectors.joining(", ", "{", "}"));
    }
    if (node.isList()) {
      return node.items().stream().map(Written::flow).collect(Collectors.joining(", ", "[", "]"));
    }
    String text = node.text();
    return text.matches("[\\w.:/-]+") ? text : "'" + text.replace("'", "''") + "'";
  }
}
