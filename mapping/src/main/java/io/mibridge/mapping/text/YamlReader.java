package io.mibridge.mapping.text;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Reads YAML into {@link YamlNode}s, within limits that keep a hostile file cheap. */
public final class YamlReader {
  public static final int MAX_BYTES = 16 << 20;
  public static final int MAX_DEPTH = 40;

  /** Counted with aliases expanded, which is what bounds an alias bomb. */
  public static final int MAX_NODES = 1_000_000;

  private static final String QUOTE_IT = "put quotes around a value that starts with a symbol";

  /** Replacements for the library's messages that quote the text, or that hide the remedy. */
  private static final List<Map.Entry<String, String>> ADVICE =
      List.of(
          Map.entry(".*\\(TAB\\).*", "a tab cannot indent; use spaces"),
          Map.entry(
              ".*(alias|[Tt]ag|cannot start any token|unexpected character).*",
              QUOTE_IT + ", and define an alias before its use"),
          Map.entry(
              ".*escape.*",
              "a backslash starts an escape between double quotes; use single quotes"),
          Map.entry(
              "expected ',' or '.', but got \\{", "put quotes around a value that holds '{'"));

  private final String file;
  private final Problems problems;
  private int nodes;
  private boolean codePage;

  private YamlReader(String file, Problems problems) {
    this.file = file;
    this.problems = problems;
  }

  /** The file's only document; null, with a problem, if it cannot be read at all. */
  public static @Nullable YamlNode read(String file, byte[] bytes, Problems problems) {
    if (bytes.length > MAX_BYTES) {
      problems.add(file, 0, "larger than the limit of " + (MAX_BYTES >> 20) + " MiB");
      return null;
    }
    YamlReader reader = new YamlReader(file, problems);
    String text = reader.decode(bytes);
    try {
      Node root = compose(text);
      return root == null
          ? new YamlNode(file, 1, problems, null, null, null)
          : reader.convert(root, lineOf(root), 0);
    } catch (MarkedYAMLException e) {
      // The library's own message quotes the line, which may hold a secret.
      Mark mark = e.getProblemMark();
      problems.add(
          file,
          mark == null ? 0 : mark.getLine() + 1,
          "invalid YAML: " + describe(e) + noBreakSpace(text));
    } catch (NumberFormatException e) {
      problems.add(file, 0, "invalid YAML: an escape between double quotes is out of range");
    } catch (YAMLException | IllegalArgumentException e) {
      problems.add(file, 0, String.valueOf(e.getMessage()));
    }
    return null;
  }

  /** A code page does no harm in comments, so only the values that it touches are refused. */
  private String decode(byte[] bytes) {
    try {
      return TextDecoder.strict(bytes);
    } catch (IllegalArgumentException notUnicode) {
      codePage = true;
      return TextDecoder.lenient(bytes).replaceAll("\\P{ASCII}", "\uFFFD");
    }
  }

  private String textOf(ScalarNode scalar) {
    if (codePage && scalar.getValue().contains("\uFFFD")) {
      problems.add(
          file, lineOf(scalar), "the text is in an unknown code page; save the file as UTF-8");
    }
    return scalar.getValue();
  }

  // It comes along with text pasted from a web page, and looks like any other space.
  private static String noBreakSpace(String text) {
    int at = text.indexOf('\u00A0');
    return at < 0
        ? ""
        : "; line " + text.substring(0, at + 1).lines().count() + " has a no-break space";
  }

  private static String describe(MarkedYAMLException e) {
    String problem = e.getProblem();
    for (Map.Entry<String, String> advice : ADVICE) {
      if (problem.matches("(?s)" + advice.getKey())) {
        problem = advice.getValue();
        break;
      }
    }
    // What is left quotes only YAML's own tokens, or a single character after "found".
    problem = problem.replaceFirst("(?s),? but found.*", "");
    Mark start = e.getContextMark();
    return start == null || e.getContext() == null
        ? problem
        : problem + " (" + e.getContext() + " from line " + (start.getLine() + 1) + ")";
  }

  private static @Nullable Node compose(String text) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(MAX_BYTES);
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(MAX_NODES);
    ParserImpl parser = new ParserImpl(new StreamReader(new StringReader(text)), options);
    return new Composer(parser, new Resolver(), options).getSingleNode();
  }

  private YamlNode convert(Node node, int line, int depth) {
    if (++nodes > MAX_NODES) {
      throw new IllegalArgumentException(
          "more than the limit of " + MAX_NODES + " values, with aliases expanded");
    }
    if (depth > MAX_DEPTH) {
      throw new IllegalArgumentException("nested deeper than the limit of " + MAX_DEPTH);
    }
    if (node instanceof MappingNode map) {
      return new YamlNode(file, line, problems, null, null, fields(map, depth));
    }
    if (node instanceof SequenceNode sequence) {
      List<YamlNode> items = new ArrayList<>();
      sequence.getValue().forEach(item -> items.add(convert(item, lineOf(item), depth + 1)));
      return new YamlNode(file, line, problems, null, items, null);
    }
    ScalarNode scalar = (ScalarNode) node;
    // Read as a tag, the first word of "!abc def" would be dropped in silence.
    if (!scalar.getTag().startsWith(Tag.PREFIX)) {
      problems.add(file, line, QUOTE_IT);
    }
    boolean blank =
        scalar.getValue().isEmpty() && scalar.getScalarStyle() == DumperOptions.ScalarStyle.PLAIN;
    return new YamlNode(file, line, problems, blank ? null : textOf(scalar), null, null);
  }

  private Map<String, YamlNode> fields(MappingNode map, int depth) {
    Map<String, YamlNode> fields = new LinkedHashMap<>();
    List<YamlNode> merged = new ArrayList<>();
    for (NodeTuple entry : map.getValue()) {
      int line = lineOf(entry.getKeyNode());
      YamlNode value = convert(entry.getValueNode(), line, depth + 1);
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        problems.add(file, line, "a key must be a single value");
      } else if (key.getValue().equals("<<")) {
        merged.addAll(value.items());
      } else {
        YamlNode earlier = fields.putIfAbsent(textOf(key), value);
        if (earlier != null) {
          // A key with no value may be a piece of a secret that holds commas.
          String name = value.isBlank() ? "this key" : "'" + key.getValue() + "'";
          value.problem(name + " is already set on line " + earlier.line());
        }
      }
    }
    merged.forEach(defaults -> defaults.fields().forEach(fields::putIfAbsent));
    return fields;
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }
}
