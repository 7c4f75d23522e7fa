package io.mibridge.gateway.mappings;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A snmprec file as plain strings. It shares no code with the product, so it can judge it. */
final class RawWalk {
  private static final Pattern LINE = Pattern.compile("([\\d.]+)\\|(\\d+)(x?)\\|(.*)");

  /** The BER type in decimal, and the value with one character for each octet. */
  record Field(String tag, String value) {}

  private final NavigableMap<String, Field> fields = new TreeMap<>();

  RawWalk(Path file) throws IOException {
    for (String line : Files.readAllLines(file, StandardCharsets.ISO_8859_1)) {
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        continue;
      }
      String value = parts.group(4);
      if (parts.group(3).isEmpty()) {
        fields.putIfAbsent(parts.group(1), new Field(parts.group(2), value));
      } else if (value.matches("(\\p{XDigit}{2})*+")) {
        String octets = new String(HexFormat.of().parseHex(value), StandardCharsets.ISO_8859_1);
        fields.putIfAbsent(parts.group(1), new Field(parts.group(2), octets));
      }
    }
  }

  /** What lies under an OID, by the rest of its own. */
  Map<String, Field> under(String oid) {
    Map<String, Field> found = new TreeMap<>();
    // A slash is the character after a dot.
    fields
        .subMap(oid + ".", oid + "/")
        .forEach((full, field) -> found.put(full.substring(oid.length() + 1), field));
    return found;
  }

  /** The indexes that any column of these row objects has. */
  Set<String> rows(String... entries) {
    Set<String> rows = new TreeSet<>();
    for (String entry : entries) {
      under(entry).keySet().forEach(rest -> rows.add(rest.substring(rest.indexOf('.') + 1)));
    }
    return rows;
  }

  /** An instance's value; empty if there is none. */
  String text(String oid) {
    Field field = fields.get(oid);
    return field == null ? "" : field.value();
  }
}
