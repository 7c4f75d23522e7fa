package io.mibridge.gateway.config;

import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.TextDecoder;
import io.mibridge.mapping.text.YamlNode;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A place in the configuration, which may be absent. Reading a wrong value records a problem and
 * gives nothing, so that the other mistakes are found too.
 */
final class Setting {
  private static final int LONGEST_QUOTED = 80;

  private enum Kind {
    /** Problems quote the text as written, which never shows what a variable holds. */
    ORDINARY,
    /** Problems quote nothing that could be a secret, or a piece of one. */
    SENSITIVE,
    /** From an inventory, which other systems write: it has no say over the environment. */
    LITERAL
  }

  private final String key;
  private final YamlNode node;
  private final boolean present;
  private final Kind kind;
  private final Sources sources;

  private Setting(String key, YamlNode node, boolean present, Kind kind, Sources sources) {
    this.key = key;
    this.node = node;
    this.present = present;
    this.kind = kind;
    this.sources = sources;
  }

  static Setting root(YamlNode node, Sources sources) {
    return new Setting("", node, true, Kind.ORDINARY, sources);
  }

  static Setting literal(YamlNode node, Sources sources) {
    return new Setting("", node, true, Kind.LITERAL, sources);
  }

  /** This place and all below it, with problems that quote no value. */
  Setting sensitive() {
    return new Setting(key, node, present, Kind.SENSITIVE, sources);
  }

  boolean isPresent() {
    return present;
  }

  boolean isScalar() {
    return node.isScalar();
  }

  String place() {
    return node.file() + ":" + node.line();
  }

  void problem(String message) {
    node.problem(key.isEmpty() ? message : key + ": " + message);
  }

  Setting get(String child) {
    return new Setting(child, node.path(child), node.has(child), kind, sources);
  }

  Setting require(String child) {
    // Any other shape than a map has been reported by allowing().
    if (present && !node.has(child) && (node.isMap() || node.isBlank())) {
      problem("missing key '" + child + "'");
    }
    return get(child);
  }

  /** Records a problem unless this is a map with known keys only. */
  Setting allowing(Collection<String> known) {
    entries()
        .forEach(
            (name, value) -> {
              if (known.contains(name)) {
                return;
              }
              // "{community:abc}" and "{community: a,bc}" turn a secret into a key with no value.
              boolean stray = value.node.isBlank() && !Nearest.isClose(name, known);
              value.node.problem(
                  stray
                      ? "an unknown key with no value; put a space after each ':', and quote a value that holds ','"
                      : "unknown key '" + shortened(name) + "'" + Nearest.hint(name, known));
            });
    return this;
  }

  Map<String, Setting> entries() {
    Map<String, Setting> entries = new LinkedHashMap<>();
    node.fields().keySet().forEach(name -> entries.put(name, get(name)));
    return entries;
  }

  /** The items of a list. A single value counts as a list of one. */
  List<Setting> items() {
    return node.items().stream().map(item -> new Setting(key, item, true, kind, sources)).toList();
  }

  /** The value, through a parser that throws IllegalArgumentException without quoting its input. */
  <T> Optional<T> as(Function<String, T> parser) {
    if (!present) {
      return Optional.empty();
    }
    if (!node.isScalar()) {
      problem(node.isBlank() ? "no value is given" : "expected a single value");
      return Optional.empty();
    }
    try {
      String text = kind == Kind.LITERAL ? node.text() : sources.expand(node.text());
      if (text.isEmpty()) {
        throw new IllegalArgumentException("the value is empty");
      }
      return Optional.of(parser.apply(text));
    } catch (IllegalArgumentException e) {
      String message = String.valueOf(e.getMessage());
      boolean quote = kind != Kind.SENSITIVE && message.startsWith("expected");
      problem(quote ? message + ", found '" + written() + "'" : message);
      return Optional.empty();
    }
  }

  <T> List<T> listOf(Function<String, T> parser) {
    return items().stream().flatMap(item -> item.as(parser).stream()).toList();
  }

  Optional<Integer> integer(int min, int max) {
    return as(text -> Spellings.integer(text, min, max));
  }

  boolean hasSecret(String child) {
    return node.has(child) || node.has(child + "-file");
  }

  /** A secret given either as {@code child} or in the file that {@code child-file} names. */
  <T> Optional<T> secret(String child, Function<String, T> parser) {
    Setting inline = sensitive().get(child);
    Setting file = sensitive().get(child + "-file");
    if (inline.present && file.present) {
      file.problem("give this or '" + child + "', not both");
    }
    return inline.present ? inline.as(parser) : file.as(name -> parser.apply(onlyLineOf(name)));
  }

  <T> Optional<T> requireSecret(String child, Function<String, T> parser) {
    if (present && !hasSecret(child) && !node.isScalar()) {
      problem("missing key '" + child + "' or '" + child + "-file'");
    }
    return secret(child, parser);
  }

  private String onlyLineOf(String file) {
    List<String> lines =
        TextDecoder.strict(sources.read(sources.resolve(file)))
            .lines()
            .filter(line -> !line.isEmpty())
            .toList();
    if (lines.size() != 1) {
      throw new IllegalArgumentException("the file must hold one line, not " + lines.size());
    }
    return lines.get(0);
  }

  /** The text as written, with no variable replaced. */
  String written() {
    return shortened(node.text());
  }

  private static String shortened(String text) {
    String line = text.replaceAll("\\p{Cc}", "?");
    return line.length() <= LONGEST_QUOTED ? line : line.substring(0, LONGEST_QUOTED) + "...";
  }
}
