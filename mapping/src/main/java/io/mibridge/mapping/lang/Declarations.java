package io.mibridge.mapping.lang;

import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.YamlNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What all files declare for each other: profiles, enums, tables and named values. */
final class Declarations {
  static final List<String> TABLE_KEYS =
      List.of("exists", "slow", "trailing-arcs", "values", "profile");

  /** A piece of YAML with the file whose names it uses, and the profiles it is limited to. */
  record Definition(YamlNode node, MappingFile file, List<String> profiles) {}

  /** A value that is defined once on a table; later definitions override earlier ones. */
  record NamedValue(MibObject row, List<Definition> definitions) {}

  private final MibCatalog catalog;
  private final IdentityHashMap<MappingFile, ObjectNames> names = new IdentityHashMap<>();
  private final Map<String, YamlNode> enums = new HashMap<>();
  private final Map<MibObject, Table> tables = new HashMap<>();
  private final Map<String, NamedValue> values = new LinkedHashMap<>();
  private final Set<MibObject> slow = new HashSet<>();
  private final Profiles profiles;

  Declarations(List<MappingFile> files, MibCatalog catalog) {
    this.catalog = catalog;
    files.forEach(file -> names.put(file, new ObjectNames(catalog, file.root().path("mibs"))));
    ProfileReader reader = new ProfileReader();
    files.forEach(file -> reader.read(file.root().path("profiles"), names(file)));
    profiles = new Profiles(reader.finish(), standard("sysObjectID"));
    for (MappingFile file : files) {
      enums.putAll(file.root().path("enums").fields());
      file.root()
          .path("tables")
          .fields()
          .forEach((name, table) -> Mistake.attempt(() -> readTable(name, table, file)));
    }
  }

  ObjectNames names(MappingFile file) {
    return Objects.requireNonNull(names.get(file));
  }

  MibObject standard(String name) {
    return ObjectNames.standard(catalog, name);
  }

  Profiles profiles() {
    return profiles;
  }

  Table table(MibObject row) {
    return tables.computeIfAbsent(row, Table::of);
  }

  boolean isSlow(MibObject column) {
    return slow.contains(column);
  }

  Map<String, NamedValue> values() {
    return values;
  }

  /** A table of replacements, written in place or named. */
  YamlNode enumeration(YamlNode node) {
    YamlNode table = node.isScalar() ? enums.get(node.text()) : node;
    if (table == null) {
      throw Mistake.at(
          node, "no enum '" + node.text() + "'" + Nearest.hint(node.text(), enums.keySet()));
    }
    return table;
  }

  /** A node, limited to the profiles of the mapping or table that holds it. */
  Definition define(YamlNode node, YamlNode holder, MappingFile file) {
    List<String> limitedTo = new ArrayList<>();
    for (YamlNode name : file.profilesOf(holder)) {
      if (!profiles.names().contains(name.text())) {
        name.problem(ProfileReader.unknown(name.text(), profiles.names()));
      }
      limitedTo.add(name.text());
    }
    return new Definition(node, file, limitedTo);
  }

  private void readTable(String name, YamlNode node, MappingFile file) {
    node.allowing(TABLE_KEYS);
    MibObject row = names(file).row(node, name, null);
    Table earlier = table(row);
    List<MibObject> exists = columns(node.path("exists"), row, file);
    slow.addAll(columns(node.path("slow"), row, file));
    tables.put(
        row,
        new Table(
            row,
            node.has("exists") ? exists : earlier.exists(),
            slow,
            node.has("trailing-arcs")
                ? node.path("trailing-arcs").bool()
                : earlier.trailingArcs()));
    node.path("values")
        .fields()
        .forEach(
            (valueName, value) -> {
              NamedValue named =
                  values.computeIfAbsent(valueName, key -> new NamedValue(row, new ArrayList<>()));
              if (named.row().equals(row)) {
                named.definitions().add(define(value, node, file));
              } else {
                value.problem("'" + valueName + "' is already a value of " + named.row().name());
              }
            });
  }

  private List<MibObject> columns(YamlNode list, MibObject row, MappingFile file) {
    return list.items().stream().map(name -> names(file).column(name, name.text(), row)).toList();
  }
}
