package io.mibridge.mapping.lang;

import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A mapping as written, with the extensions of it that other files make.
 *
 * @param parts the mapping itself, then its extensions in the order in which they override
 */
record Mapping(String name, List<Declarations.Definition> parts) {
  static final List<String> EXTENSION_KEYS =
      List.of("extends", "profile", "keys", "where", "when", "leaves", "model", "enabled");

  /** All mappings, the preferred source first. */
  static List<Mapping> collect(List<MappingFile> files, Declarations declarations) {
    Map<String, Mapping> byName = new LinkedHashMap<>();
    List<Declarations.Definition> extensions = new ArrayList<>();
    for (MappingFile file : files) {
      file.mappings()
          .forEach(
              (name, node) -> {
                Declarations.Definition part = declarations.define(node, node, file);
                if (node.has("extends")) {
                  node.allowing(EXTENSION_KEYS);
                  extensions.add(part);
                  return;
                }
                node.allowing(MappingCompiler.KEYS);
                Mapping earlier =
                    byName.putIfAbsent(name, new Mapping(name, new ArrayList<>(List.of(part))));
                if (earlier != null) {
                  node.problem(
                      "%s already has a mapping '%s'; use another name, or 'extends: %s'"
                          .formatted(earlier.node().file(), name, name));
                }
              });
    }
    for (Declarations.Definition extension : extensions) {
      YamlNode name = extension.node().path("extends");
      Mapping base = byName.get(name.text());
      if (base == null) {
        name.problem(
            "no mapping '" + name.text() + "'" + Nearest.hint(name.text(), byName.keySet()));
      } else {
        base.parts().add(extension);
      }
    }
    return byName.values().stream()
        .sorted(
            Comparator.comparingLong(Mapping::priority)
                .thenComparingInt(mapping -> mapping.own().file().layer())
                .reversed())
        .toList();
  }

  Declarations.Definition own() {
    return parts.get(0);
  }

  YamlNode node() {
    return own().node();
  }

  boolean is(String flag) {
    return node().has(flag) && node().path(flag).bool();
  }

  /** Each part's value for a key. The mapping's own holds for whichever devices get the mapping. */
  List<Declarations.Definition> definitionsOf(String key) {
    return parts.stream()
        .filter(part -> part.node().has(key))
        .map(part -> within(part, part.node().path(key)))
        .toList();
  }

  /** The entries of a section such as {@code leaves}, each with all its definitions. */
  Map<String, List<Declarations.Definition>> entriesOf(String key) {
    Map<String, List<Declarations.Definition>> entries = new LinkedHashMap<>();
    for (Declarations.Definition part : parts) {
      part.node()
          .path(key)
          .fields()
          .forEach(
              (name, node) ->
                  entries.computeIfAbsent(name, it -> new ArrayList<>()).add(within(part, node)));
    }
    return entries;
  }

  private Declarations.Definition within(Declarations.Definition part, YamlNode node) {
    return new Declarations.Definition(
        node, part.file(), part.equals(own()) ? List.of() : part.profiles());
  }

  private long priority() {
    return node().has("priority") ? node().path("priority").integer(-1000, 1000) : 0;
  }
}
