package io.mibridge.mapping.schema;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the string form of a path. */
final class PathParser {
  private final String text;
  private int position;

  PathParser(String text) {
    this.text = text;
  }

  DataPath parse() {
    List<DataPath.Element> elements = new ArrayList<>();
    skip('/');
    while (position < text.length()) {
      elements.add(element());
      if (position < text.length() && !skip('/')) {
        throw invalid("expected '/' at character " + (position + 1));
      }
    }
    return new DataPath(elements);
  }

  private DataPath.Element element() {
    String name = name("/[]");
    Map<String, String> keys = new HashMap<>();
    while (skip('[')) {
      String key = name("=[]");
      if (keys.put(key, skip('=') ? value() : DataPath.ANY) != null) {
        throw invalid("key '" + key + "' is given twice");
      }
      if (!skip(']')) {
        throw invalid("key '" + key + "' has no closing ']'");
      }
    }
    return DataPath.Element.of(name, keys);
  }

  private String name(String stops) {
    int start = position;
    while (position < text.length() && stops.indexOf(text.charAt(position)) < 0) {
      position++;
    }
    if (position == start) {
      throw invalid("expected a name at character " + (position + 1));
    }
    return text.substring(start, position);
  }

  private String value() {
    StringBuilder value = new StringBuilder();
    while (position < text.length() && text.charAt(position) != ']') {
      char next = text.charAt(position++);
      if (next == '\\' && position < text.length()) {
        char escaped = text.charAt(position++);
        next = escaped == 'n' ? '\n' : escaped;
      }
      value.append(next);
    }
    return value.toString();
  }

  private boolean skip(char expected) {
    boolean found = position < text.length() && text.charAt(position) == expected;
    position += found ? 1 : 0;
    return found;
  }

  private IllegalArgumentException invalid(String cause) {
    return new IllegalArgumentException("'" + text + "' is not a path: " + cause);
  }
}
