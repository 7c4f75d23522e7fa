package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.text.Problems;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.text.YamlReader;
import io.mibridge.simulator.Cell;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.Schema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Gathers a router's instances from its data files. A file maps each module to its scalars and
 * entries. An entry maps each row's index values, with spaces between, to its columns; {@code
 * every} holds columns for all of its rows. A column that is not named gets {@link Cells#plain}.
 * {@code $name} stands for a variable.
 */
final class DataFiles {
  private final Schema schema;
  private final SortedMap<Oid, Cell> cells = new TreeMap<>();
  private final Map<String, YamlNode> files = new HashMap<>();

  DataFiles(Schema schema) {
    this.schema = schema;
  }

  static YamlNode read(String name) {
    Problems problems = new Problems();
    try (InputStream in = DataFiles.class.getResourceAsStream(name + ".yaml")) {
      YamlNode root =
          YamlReader.read(
              name + ".yaml", Objects.requireNonNull(in, name).readAllBytes(), problems);
      problems.throwIfAny();
      return Objects.requireNonNull(root, name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Image image() {
    return Image.of(cells);
  }

  void load(String file, Map<String, Object> variables) {
    for (var module : files.computeIfAbsent(file, DataFiles::read).fields().entrySet()) {
      for (var field : module.getValue().fields().entrySet()) {
        YamlNode node = field.getValue();
        try {
          MibObject object = schema.object(module.getKey() + "::" + field.getKey());
          if (object.kind() == MibObject.Kind.ROW) {
            table(object, node, variables);
          } else {
            put(object, Oid.SCALAR_INDEX, expand(node.text(), variables));
          }
        } catch (IllegalArgumentException e) {
          throw new IllegalStateException(
              node.file() + ":" + node.line() + ": " + e.getMessage(), e);
        }
      }
    }
  }

  private void table(MibObject entry, YamlNode rows, Map<String, Object> variables) {
    for (var row : rows.fields().entrySet()) {
      if (!row.getKey().equals("every")) {
        Map<String, String> given = new HashMap<>();
        for (YamlNode part :
            rows.has("every")
                ? List.of(rows.path("every"), row.getValue())
                : List.of(row.getValue())) {
          part.fields().forEach((name, value) -> given.put(name, expand(value.text(), variables)));
        }
        row(entry, expand(row.getKey(), variables).split(" ", -1), given);
      }
    }
  }

  private void row(MibObject entry, String[] keyTexts, Map<String, String> given) {
    List<MibObject> keyObjects = entry.index().stream().map(MibObject.IndexPart::object).toList();
    if (keyTexts.length != keyObjects.size()) {
      throw new IllegalArgumentException(entry.name() + " has " + keyObjects.size() + " indexes");
    }
    List<SnmpValue> keys = new ArrayList<>();
    for (int i = 0; i < keyTexts.length; i++) {
      keys.add(Cells.value(keyObjects.get(i), keyTexts[i], schema));
    }
    Oid index = IndexCodec.encode(entry.index(), keys);
    for (MibObject column : entry.columns()) {
      String text = given.remove(column.name());
      int key = keyObjects.indexOf(column);
      if (text != null) {
        put(column, index, text);
      } else if (column.access().isReadable()) {
        cells.put(
            column.oid().append(index),
            key >= 0 ? new Cell.Fixed(keys.get(key)) : Cells.plain(column));
      }
    }
    if (!given.isEmpty()) {
      throw new IllegalArgumentException(entry.name() + " has no column " + given.keySet());
    }
  }

  private void put(MibObject object, Oid index, String text) {
    cells.put(object.oid().append(index), Cells.parse(object, text, schema));
  }

  private static String expand(String text, Map<String, Object> variables) {
    String expanded = text;
    for (Map.Entry<String, Object> variable : variables.entrySet()) {
      expanded = expanded.replace("$" + variable.getKey(), variable.getValue().toString());
    }
    return expanded;
  }
}
