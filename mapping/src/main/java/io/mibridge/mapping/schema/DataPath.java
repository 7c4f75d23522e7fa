package io.mibridge.mapping.schema;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A path within one tree, which may hold wildcards. It prints in the form that it parses. */
public record DataPath(List<Element> elements) {
  public static final DataPath ROOT = new DataPath(List.of());

  /** As a name, any one element; as a key's value, any entry. */
  public static final String ANY = "*";

  /** As a name, any number of elements. */
  public static final String ANY_DEPTH = "...";

  public record Element(String name, SortedMap<String, String> keys) {
    public static Element of(String name, Map<String, String> keys) {
      return new Element(name, Collections.unmodifiableSortedMap(new TreeMap<>(keys)));
    }

    @Override
    public String toString() {
      StringBuilder text = new StringBuilder(name);
      keys.forEach((key, value) -> text.append('[').append(key).append(spell(value)).append(']'));
      return text.toString();
    }

    private static String spell(String value) {
      return "=" + value.replace("\\", "\\\\").replace("]", "\\]").replace("\n", "\\n");
    }
  }

  public DataPath {
    elements = List.copyOf(elements);
  }

  /**
   * Parses {@code /a/b[key=value]/c}. A key with no value, as in {@code [name]}, means any entry.
   *
   * @throws IllegalArgumentException naming what is wrong
   */
  public static DataPath parse(String text) {
    return new PathParser(text).parse();
  }

  public DataPath append(DataPath rest) {
    List<Element> joined = new ArrayList<>(elements);
    joined.addAll(rest.elements);
    return new DataPath(joined);
  }

  @Override
  public String toString() {
    return elements.stream().map(Element::toString).collect(Collectors.joining("/", "/", ""));
  }
}
