package io.mibridge.gateway.config;

import io.mibridge.mapping.text.YamlNode;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.PatternSyntaxException;

/** Turns one entry of {@code inventory} into rows that have a target's keys and {@code name}. */
final class Inventory {
  private enum Format {
    CSV,
    FILE_SD
  }

  private Inventory() {}

  static List<YamlNode> rows(Setting entry, Sources sources) {
    Setting file = entry.isScalar() ? entry : entry.allowing(Keys.INVENTORY).require("file");
    Optional<Format> format = entry.get("format").as(Inventory::format);
    List<String> ignored = entry.get("ignore-columns").listOf(text -> text);
    List<YamlNode> rows = new ArrayList<>();
    for (Path path : file.as(name -> matching(name, sources)).orElse(List.of())) {
      try {
        byte[] bytes = sources.read(path);
        rows.addAll(
            switch (format.orElseGet(() -> formatOf(path))) {
              case CSV -> CsvInventory.rows(path.toString(), bytes, ignored, sources.problems());
              case FILE_SD -> FileSdInventory.rows(path.toString(), bytes, sources.problems());
            });
      } catch (IllegalArgumentException e) {
        // Only a file that exists is named in full: a variable may hold anything.
        file.problem(
            (Files.exists(path) ? path.toString() : file.written()) + ": " + e.getMessage());
      }
    }
    return rows;
  }

  /** As in Prometheus, the last part of a name may be a pattern, which may match nothing yet. */
  private static List<Path> matching(String name, Sources sources) {
    int slash = name.lastIndexOf('/');
    String pattern = name.substring(slash + 1);
    if (!pattern.contains("*")) {
      return List.of(sources.resolve(name));
    }
    Path folder = sources.resolve(name.substring(0, slash + 1));
    sources.dependOn(folder);
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, pattern)) {
      found.forEach(files::add);
    } catch (IOException | DirectoryIteratorException e) {
      throw new IllegalArgumentException("expected a folder that can be listed", e);
    } catch (PatternSyntaxException e) {
      throw new IllegalArgumentException("expected a pattern such as targets/*.json", e);
    }
    // Editors and spreadsheets keep lock files beside the real ones.
    files.removeIf(file -> nameOf(file).matches("(\\.|~\\$).*") || Files.isDirectory(file));
    files.sort(null);
    return files;
  }

  private static Format format(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "csv" -> Format.CSV;
      case "file_sd", "file-sd" -> Format.FILE_SD;
      default -> throw new IllegalArgumentException("expected csv or file_sd");
    };
  }

  private static Format formatOf(Path file) {
    String name = nameOf(file).toLowerCase(Locale.ROOT);
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "csv", "tsv", "txt" -> Format.CSV;
      case "json", "yaml", "yml" -> Format.FILE_SD;
      case "xlsx", "xls", "ods" -> throw new IllegalArgumentException("save the sheet as CSV");
      default -> throw new IllegalArgumentException("add 'format: csv' or 'format: file_sd'");
    };
  }

  private static String nameOf(Path file) {
    return Objects.toString(file.getFileName(), "");
  }
}
