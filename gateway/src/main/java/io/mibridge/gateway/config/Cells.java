package io.mibridge.gateway.config;

import io.mibridge.mapping.text.YamlNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Lists and maps in inventories, which hold only text: {@code a b} and {@code k=v k=v}. */
final class Cells {
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;]+");

  private Cells() {}

  static YamlNode parse(String key, YamlNode cell) {
    return switch (key) {
      case "trap-sources" -> cell.withItems(words(cell).stream().map(cell::withText).toList());
      case "network-instances", "module-roots" -> cell.withFields(pairs(key, cell));
      default -> cell;
    };
  }

  private static Map<String, YamlNode> pairs(String key, YamlNode cell) {
    Map<String, YamlNode> pairs = new LinkedHashMap<>();
    for (String word : words(cell)) {
      String[] sides = word.split("=", 2);
      if (sides.length < 2 || pairs.put(sides[0], cell.withText(sides[1])) != null) {
        cell.problem(key + ": expected NAME=VALUE pairs, each name once");
      }
    }
    return pairs;
  }

  private static List<String> words(YamlNode cell) {
    return SEPARATORS.splitAsStream(cell.text()).filter(word -> !word.isEmpty()).toList();
  }
}
