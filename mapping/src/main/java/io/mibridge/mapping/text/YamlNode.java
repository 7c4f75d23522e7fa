package io.mibridge.mapping.text;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A piece of a YAML file that knows its line. Scalars stay text, so {@code 0123} and {@code no} are
 * never reinterpreted. An accessor that meets the wrong shape records a problem and returns
 * something empty, so that reading goes on and finds the other mistakes.
 */
public final class YamlNode {
  private final String file;
  private final int line;
  private final Problems problems;
  private final @Nullable String text;
  private final @Nullable List<YamlNode> items;
  private final @Nullable Map<String, YamlNode> fields;

  YamlNode(
      String file,
      int line,
      Problems problems,
      @Nullable String text,
      @Nullable List<YamlNode> items,
      @Nullable Map<String, YamlNode> fields) {
    this.file = file;
    this.line = line;
    this.problems = problems;
    this.text = text;
    this.items = items;
    this.fields = fields;
  }

  /** A blank node, from which files of other formats derive theirs. */
  public static YamlNode at(String file, int line, Problems problems) {
    return new YamlNode(file, line, problems, null, null, null);
  }

  public String file() {
    return file;
  }

  /** The line of this value's key, if it has one; else of the value. */
  public int line() {
    return line;
  }

  public void problem(String message) {
    problems.add(file, line, message);
  }

  public boolean isScalar() {
    return text != null;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isMap() {
    return fields != null;
  }

  /** Whether nothing at all was written here. */
  public boolean isBlank() {
    return !isScalar() && !isList() && !isMap();
  }

  public String text() {
    if (text == null) {
      problem("expected a single value, found " + shape());
    }
    return Objects.requireNonNullElse(text, "");
  }

  public boolean bool() {
    String word = text();
    boolean yes = List.of("true", "yes", "on").stream().anyMatch(word::equalsIgnoreCase);
    boolean no = List.of("false", "no", "off").stream().anyMatch(word::equalsIgnoreCase);
    if (isScalar() && !yes && !no) {
      problem("expected true or false, found '" + word + "'");
    }
    return yes;
  }

  /** A whole number within bounds; {@code min} after a problem. */
  public long integer(long min, long max) {
    String digits = text();
    if (digits.matches("[-+]?\\d{1,18}")) {
      long number = Long.parseLong(digits);
      if (number >= min && number <= max) {
        return number;
      }
    }
    if (isScalar()) {
      problem("expected a whole number from " + min + " to " + max + ", found '" + digits + "'");
    }
    return min;
  }

  /** The items of a list. Any other value counts as a list of one. */
  public List<YamlNode> items() {
    if (items != null) {
      return items;
    }
    return isBlank() ? List.of() : List.of(this);
  }

  /** The entries of a map, in the file's order. */
  public Map<String, YamlNode> fields() {
    if (fields == null && !isBlank()) {
      problem("expected 'key: value' entries, found " + shape());
    }
    return fields == null ? Map.of() : fields;
  }

  /** Records a problem for each key outside {@code known}, and returns this node. */
  public YamlNode allowing(Collection<String> known) {
    fields()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                value.problem("unknown key '" + key + "'" + Nearest.hint(key, known));
              }
            });
    return this;
  }

  public YamlNode allowing(String... known) {
    return allowing(List.of(known));
  }

  public boolean has(String key) {
    return get(key) != null;
  }

  public @Nullable YamlNode get(String key) {
    return fields == null ? null : fields.get(key);
  }

  /** The value of a key, or a blank node at this line. */
  public YamlNode path(String key) {
    YamlNode value = get(key);
    return value != null ? value : new YamlNode(file, line, problems, null, null, null);
  }

  /** The value of a key; null, with a problem, if it is missing. */
  public @Nullable YamlNode require(String key) {
    YamlNode value = get(key);
    if (value == null) {
      problem("missing key '" + key + "'");
    }
    return value;
  }

  /** This map without some of its keys. */
  public YamlNode without(Collection<String> keys) {
    Map<String, YamlNode> rest = new LinkedHashMap<>(fields());
    rest.keySet().removeAll(keys);
    return new YamlNode(file, line, problems, null, null, rest);
  }

  /** A scalar at this node's place, for text that was derived from it. */
  public YamlNode withText(String derived) {
    return new YamlNode(file, line, problems, derived, null, null);
  }

  /** A list at this node's place. */
  public YamlNode withItems(List<YamlNode> derived) {
    return new YamlNode(file, line, problems, null, derived, null);
  }

  /** A map at this node's place. */
  public YamlNode withFields(Map<String, YamlNode> derived) {
    return new YamlNode(file, line, problems, null, null, derived);
  }

  // Never quotes the value: it may be a secret in the wrong place.
  private String shape() {
    return isList() ? "a list" : isMap() ? "a map" : isScalar() ? "a single value" : "nothing";
  }
}
