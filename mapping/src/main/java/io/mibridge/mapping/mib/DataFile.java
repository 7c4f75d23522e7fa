package io.mibridge.mapping.mib;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** This package's resources. */
final class DataFile {
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private DataFile() {}

  static String text(String name) {
    try (InputStream in = DataFile.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException("the resource " + name + " is not in the jar");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The words of each line that is neither blank nor a comment. */
  static List<List<String>> rows(String name) {
    return text(name)
        .lines()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> List.of(SPACES.split(line.strip(), -1)))
        .toList();
  }

  static List<String> firstColumn(String name) {
    return rows(name).stream().map(row -> row.get(0)).toList();
  }
}
