package io.mibridge.gateway.config;

import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.Problems;
import io.mibridge.mapping.text.TextDecoder;
import io.mibridge.mapping.text.YamlNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reads a table of devices as spreadsheets save it. The separator and the header row are those that
 * give the most known column names.
 */
final class CsvInventory {
  private static final int ROWS_SEARCHED = 30;
  private static final Map<String, String> KEYS_BY_TITLE = keysByTitle();

  /** A candidate for the header, with the number of known titles in it. */
  private record Header(char separator, CsvRow row, long known) {}

  private final String file;
  private final Problems problems;
  private final Set<String> ignored;
  private boolean unicode = true;

  private CsvInventory(String file, List<String> ignored, Problems problems) {
    this.file = file;
    this.problems = problems;
    this.ignored = ignored.stream().map(CsvInventory::fold).collect(Collectors.toSet());
  }

  static List<YamlNode> rows(String file, byte[] bytes, List<String> ignored, Problems problems) {
    return new CsvInventory(file, ignored, problems).read(bytes);
  }

  private List<YamlNode> read(byte[] bytes) {
    String text = decode(bytes);
    Header header = findHeader(text);
    if (header == null) {
      problems.add(file, 0, "found no header row with a column 'address' or 'name'");
      return List.of();
    }
    Map<String, Integer> columns = columns(header.row());
    List<YamlNode> rows = new ArrayList<>();
    for (CsvRow row : CsvRow.parse(file, text, header.separator(), Integer.MAX_VALUE, problems)) {
      if (row.line() > header.row().line() && holdsDevice(row, header.row())) {
        rows.add(device(row, header.row(), columns));
      }
    }
    return rows;
  }

  // Spreadsheets save in a code page that the file does not name. That matters only if a column
  // that we read goes beyond ASCII.
  private String decode(byte[] bytes) {
    try {
      return TextDecoder.strict(bytes);
    } catch (IllegalArgumentException codePage) {
      unicode = false;
      return TextDecoder.lenient(bytes);
    }
  }

  private @Nullable Header findHeader(String text) {
    Header best = null;
    for (char separator : new char[] {',', ';', '\t', '|'}) {
      for (CsvRow row : CsvRow.parse(file, text, separator, ROWS_SEARCHED, new Problems())) {
        List<String> keys =
            row.cells().stream().map(this::keyOf).filter(key -> !key.isEmpty()).toList();
        if ((keys.contains("address") || keys.contains("name"))
            && (best == null || keys.size() > best.known())) {
          best = new Header(separator, row, keys.size());
        }
      }
    }
    return best;
  }

  private Map<String, Integer> columns(CsvRow header) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (int i = 0; i < header.cells().size(); i++) {
      String title = header.cell(i);
      String key = keyOf(title);
      Integer earlier = key.isEmpty() ? null : columns.putIfAbsent(key, i);
      if (earlier != null) {
        refuseColumn(
            header, title, "gives the " + key + ", and so does '" + header.cell(earlier) + "'.");
      } else if (key.isEmpty() && !ignored.contains(fold(title))) {
        checkUnknown(header, title);
      }
    }
    return columns;
  }

  // Columns such as "site" are the sheet's own business, unless they look meant for us.
  private void checkUnknown(CsvRow header, String title) {
    if (fold(title).matches(".*(community|password|passphrase).*")) {
      refuseColumn(
          header,
          title,
          "is not read: put secrets under 'credentials', and name them in a column 'credentials'.");
    } else if (Nearest.isClose(title, Keys.INVENTORY_ROW)
        || Keys.INVENTORY_ROW.stream()
            .anyMatch(key -> fold(key).equals(fold(title.replaceAll("[(\\[].*", ""))))) {
      refuseColumn(header, title, "is unknown" + Nearest.hint(title, Keys.INVENTORY_ROW));
    }
  }

  private void refuseColumn(CsvRow header, String title, String why) {
    problems.add(
        file,
        header.line(),
        "column '" + title + "' " + why + " To skip it, list it under 'ignore-columns'");
  }

  private static boolean holdsDevice(CsvRow row, CsvRow header) {
    return row.cells().stream().anyMatch(cell -> !cell.isEmpty())
        && (!row.cell(0).startsWith("#") || header.cell(0).equals("#"))
        && !row.cells().equals(header.cells());
  }

  private YamlNode device(CsvRow row, CsvRow header, Map<String, Integer> columns) {
    YamlNode place = YamlNode.at(file, row.line(), problems);
    if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
      place.problem("more cells than the header has; quote a value that holds the separator");
    }
    // With both columns, a blank address is an omission: the name need not be one that resolves.
    Integer address = columns.get("address");
    Map<String, YamlNode> fields = new HashMap<>();
    if (address != null) {
      fields.put("address", place);
    }
    columns.forEach(
        (key, column) -> {
          String cell = row.cell(column);
          if (!unicode && !cell.matches("\\p{ASCII}*")) {
            place.problem(key + ": the text is in an unknown code page; save the file as UTF-8");
          }
          if (!cell.isEmpty()) {
            fields.put(key, Cells.parse(key, place.withText(cell)));
          }
        });
    return place.withFields(fields);
  }

  /** The setting that a column holds, or an empty string. */
  private String keyOf(String title) {
    return ignored.contains(fold(title)) ? "" : KEYS_BY_TITLE.getOrDefault(fold(title), "");
  }

  private static String fold(String title) {
    return title.toLowerCase(Locale.ROOT).replaceAll("[-_.\\h\\s]", "");
  }

  private static Map<String, String> keysByTitle() {
    Map<String, String> keys = new HashMap<>();
    Keys.INVENTORY_ROW.forEach(key -> keys.put(fold(key), key));
    List.of("hostname", "device", "devicename", "target").forEach(title -> keys.put(title, "name"));
    List.of("host", "ip", "ipaddress", "managementip", "mgmtip")
        .forEach(title -> keys.put(title, "address"));
    keys.put("credential", "credentials");
    keys.put("snmpport", "port");
    return Map.copyOf(keys);
  }
}
