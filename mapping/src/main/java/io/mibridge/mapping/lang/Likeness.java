package io.mibridge.mapping.lang;

import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Expands {@code like}: a file for a MIB that is a draft or a vendor's copy of another says which
 * names differ, and then only what else does.
 */
final class Likeness {
  private static final Pattern WORD = Pattern.compile("[A-Za-z][A-Za-z0-9-]*");
  private static final String REST = "*";

  /** Maps that are changed entry by entry. */
  private static final Set<String> SECTIONS =
      Set.of("tables", "mappings", "notifications", "writes");

  private static final Set<String> PARTS = Set.of("keys", "leaves", "values");

  private final Map<String, YamlNode> renames;

  private Likeness(Map<String, YamlNode> renames) {
    this.renames = renames;
  }

  /**
   * The file as if it were written out.
   *
   * @param earlier the files read before it, by name
   */
  static YamlNode expand(YamlNode root, Map<String, YamlNode> earlier) {
    YamlNode own = root.without(List.of("like", "rename"));
    YamlNode like = root.get("like");
    if (like == null) {
      if (root.has("rename")) {
        root.path("rename").problem("'rename' needs 'like', the file whose names it changes");
      }
      return own;
    }
    YamlNode model = earlier.get(like.text());
    if (model == null) {
      like.problem(
          "no file '%s' is read before this one%s"
              .formatted(like.text(), Nearest.hint(like.text(), earlier.keySet())));
      return own.withFields(Map.of());
    }
    YamlNode copy = new Likeness(root.path("rename").fields()).renamed(model);
    return overlay(copy.without(List.of("profiles")), own, 0);
  }

  private YamlNode renamed(YamlNode node) {
    if (node.isMap()) {
      Map<String, YamlNode> fields = new LinkedHashMap<>();
      node.fields().forEach((key, value) -> fields.put(renamedKey(key), renamed(value)));
      return node.withFields(fields);
    }
    if (node.isList()) {
      return node.withItems(node.items().stream().map(this::renamed).toList());
    }
    boolean isPath = node.isBlank() || node.text().startsWith("/");
    return isPath ? node : node.withText(renamedWords(node.text()));
  }

  private String renamedKey(String key) {
    return key.contains("/") ? key : renamedWords(key);
  }

  private String renamedWords(String text) {
    return WORD.matcher(text).replaceAll(it -> Matcher.quoteReplacement(renamedWord(it.group())));
  }

  /** By the first rule that fits. */
  private String renamedWord(String word) {
    for (Map.Entry<String, YamlNode> rule : renames.entrySet()) {
      String from = rule.getKey();
      String stem = from.replace(REST, "");
      if (from.endsWith(REST) ? word.startsWith(stem) : word.equals(from)) {
        return rule.getValue().text().replace(REST, word.substring(stem.length()));
      }
    }
    return word;
  }

  /** Depth 0 is the file, 1 a section, 2 a table or mapping, and 3 its leaves or values. */
  private static YamlNode overlay(YamlNode base, YamlNode changes, int depth) {
    Map<String, YamlNode> fields = new LinkedHashMap<>(base.fields());
    changes
        .fields()
        .forEach(
            (key, change) -> {
              YamlNode old = fields.get(key);
              boolean merges =
                  depth == 1
                      || (depth == 0 ? SECTIONS : depth == 2 ? PARTS : Set.of()).contains(key);
              if (old != null && LeafCompiler.isOmitted(change)) {
                fields.remove(key);
              } else {
                fields.put(key, old != null && merges ? overlay(old, change, depth + 1) : change);
              }
            });
    return changes.withFields(fields);
  }
}
