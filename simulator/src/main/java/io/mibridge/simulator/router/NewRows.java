package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.simulator.Cell;
import io.mibridge.simulator.RowPolicy;
import io.mibridge.simulator.Schema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads {@code new-rows.yaml}: what a router does about rows that a manager creates. */
final class NewRows {
  private NewRows() {}

  static RowPolicy policy(
      Schema schema, List<String> modules, Set<RowPolicy.Strictness> strictness) {
    YamlNode file = DataFiles.read("new-rows");
    Set<String> required = new HashSet<>();
    file.path("required").items().forEach(name -> required.add(name.text()));
    Map<MibObject, Cell> initial = new HashMap<>();
    Map<MibObject, MibObject> references = new HashMap<>();
    for (String module : modules) {
      for (var field : file.path("initial").fields().entrySet()) {
        MibObject column = schema.find(module + "::" + field.getKey());
        if (column != null) {
          initial.put(column, Cells.parse(column, field.getValue().text(), schema));
        }
      }
      for (var field : file.path("references").fields().entrySet()) {
        MibObject from = schema.find(module + "::" + field.getKey());
        if (from != null) {
          references.put(from, schema.object(module + "::" + field.getValue().text()));
        }
      }
    }
    return new RowPolicy(
        strictness,
        column ->
            required.contains(column.name())
                ? null
                : initial.getOrDefault(column, Cells.plain(column)),
        references);
  }
}
