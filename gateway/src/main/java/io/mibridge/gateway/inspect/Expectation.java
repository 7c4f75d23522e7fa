package io.mibridge.gateway.inspect;

import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gnmi.Path;
import io.mibridge.mapping.text.Problems;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The leaves that a recording should give: lines of {@code PATH = VALUE} or {@code PATH absent}.
 */
public final class Expectation {
  private static final Pattern LINE =
      Pattern.compile("((?:[^\\s\\[=]|\\[(?:[^]\\\\]|\\\\.)*+])++)(?:\\s*=\\s*(\\S.*)|\\s+absent)");
  private static final String ABSENT = "";

  private record Expected(int line, String value) {}

  private final String file;
  private final Map<String, Expected> leaves = new LinkedHashMap<>();

  /** Fails with every mistake in the text, and if it expects nothing. */
  public Expectation(String file, String text) {
    this.file = file;
    Problems problems = new Problems();
    List<String> lines = text.lines().map(String::strip).toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1);
      if (!line.isEmpty() && !line.startsWith("#")) {
        try {
          add(line, number);
        } catch (IllegalArgumentException e) {
          problems.add(file, number, String.valueOf(e.getMessage()));
        }
      }
    }
    problems.throwIfAny();
    if (leaves.isEmpty()) {
      problems.add(file, 0, "expects no leaf; write lines of PATH = VALUE");
    }
    problems.throwIfAny();
  }

  public int size() {
    return leaves.size();
  }

  /** The paths that the file names. */
  public List<String> paths() {
    return List.copyOf(leaves.keySet());
  }

  /** One line for each leaf that is missing, has another value, or is not in the file. */
  public List<String> differences(List<Line> actual) {
    Map<String, String> left = new TreeMap<>();
    actual.forEach(line -> left.put(line.path(), line.valueText()));
    List<String> differences = new ArrayList<>();
    leaves.forEach(
        (path, expected) -> {
          String value = left.remove(path);
          if (!expected.value.equals(value == null ? ABSENT : value)) {
            differences.add(
                "%s:%d: %s: expected %s, got %s"
                    .formatted(
                        file,
                        expected.line,
                        path,
                        expected.value.equals(ABSENT) ? "no value" : expected.value,
                        value == null ? "no value" : value));
          }
        });
    left.forEach(
        (path, value) -> differences.add(file + ": not expected: " + path + " = " + value));
    return differences;
  }

  private void add(String line, int number) {
    Matcher parts = LINE.matcher(line);
    if (!parts.matches()) {
      throw new IllegalArgumentException("expected PATH = VALUE or PATH absent");
    }
    String path = PathText.format(Path.getDefaultInstance(), PathText.parse(parts.group(1)));
    String value = parts.group(2) == null ? ABSENT : parts.group(2);
    Expected earlier =
        leaves.put(path.replaceFirst("^openconfig[\\w-]*:", ""), new Expected(number, value));
    if (earlier != null) {
      throw new IllegalArgumentException("line " + earlier.line + " has this path too");
    }
  }
}
