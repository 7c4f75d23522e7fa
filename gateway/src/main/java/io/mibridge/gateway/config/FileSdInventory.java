package io.mibridge.gateway.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.Problems;
import io.mibridge.mapping.text.TextDecoder;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.text.YamlReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads Prometheus' file-based service discovery: groups of addresses that share labels. */
final class FileSdInventory {
  private static final List<String> PREFIXES = List.of("mibridge_", "__mibridge_");

  /** How snmp_exporter fleets name a device's credentials. Later ones win. */
  private static final List<String> AUTH_LABELS = List.of("auth", "__param_auth");

  private static final List<String> LABELS =
      Keys.INVENTORY_ROW.stream()
          .filter(key -> !key.equals("address"))
          .map(key -> key.replace('-', '_'))
          .toList();

  private FileSdInventory() {}

  static List<YamlNode> rows(String file, byte[] bytes, Problems problems) {
    String text = TextDecoder.strict(bytes);
    String yaml = text.stripLeading().startsWith("[") ? jsonAsYaml(text) : text;
    YamlNode groups = YamlReader.read(file, yaml.getBytes(UTF_8), problems);
    if (groups != null && groups.isBlank()) {
      // A failed export must not remove every device.
      groups.problem("the file is empty; write [] for no targets");
    }
    List<YamlNode> rows = new ArrayList<>();
    for (YamlNode group : groups == null ? List.<YamlNode>of() : groups.items()) {
      Map<String, YamlNode> shared = settings(group.allowing("targets", "labels").path("labels"));
      for (YamlNode address : itemsOf(group.path("targets"))) {
        Map<String, YamlNode> fields = new HashMap<>(shared);
        fields.put("address", address);
        rows.add(address.withFields(fields));
      }
    }
    return rows;
  }

  /** The YAML reader takes JSON, but for indenting tabs and escaped slashes. */
  private static String jsonAsYaml(String json) {
    return json.replace('\t', ' ').replaceAll("(\\\\\\\\)|\\\\(/)", "$1$2");
  }

  private static Map<String, YamlNode> settings(YamlNode labels) {
    Map<String, YamlNode> settings = new HashMap<>();
    if (isNull(labels)) {
      return settings;
    }
    AUTH_LABELS.stream()
        .map(labels::path)
        .filter(FileSdInventory::isSet)
        .forEach(value -> settings.put("credentials", value));
    labels
        .fields()
        .forEach(
            (label, value) -> {
              for (String prefix : PREFIXES) {
                if (label.startsWith(prefix) && isSet(value)) {
                  String key = label.substring(prefix.length());
                  if (LABELS.contains(key)) {
                    String setting = key.replace('_', '-');
                    settings.put(setting, Cells.parse(setting, value));
                  } else {
                    List<String> known = LABELS.stream().map(prefix::concat).toList();
                    value.problem("unknown label '" + label + "'" + Nearest.hint(label, known));
                  }
                }
              }
            });
    return settings;
  }

  private static List<YamlNode> itemsOf(YamlNode list) {
    return isNull(list) ? List.of() : list.items();
  }

  // Generators written in Go give null for an empty list or map.
  private static boolean isNull(YamlNode node) {
    return node.isScalar() && List.of("null", "~").contains(node.text());
  }

  // To Prometheus, an empty label is an absent one.
  private static boolean isSet(YamlNode label) {
    return !label.isBlank() && !label.text().isEmpty();
  }
}
