package io.mibridge.mapping.lang;

import io.mibridge.mapping.text.Problems;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.text.YamlReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One parsed file.
 *
 * @param layer 0 for built-in files, then one more for each of the user's folders; the higher wins
 */
record MappingFile(YamlNode root, int layer) {
  static final int FORMAT = 1;
  static final List<String> KEYS =
      List.of(
          "format",
          "like",
          "rename",
          "mibs",
          "profile",
          "profiles",
          "enums",
          "tables",
          "mappings",
          "notifications",
          "writes");

  /** The built-in files, then those of each folder in the order of their paths. */
  static List<MappingFile> readAll(List<Path> folders, Problems problems) {
    List<MappingFile> files = new ArrayList<>();
    for (String name : new String(resource("index.txt"), StandardCharsets.UTF_8).lines().toList()) {
      add(files, YamlReader.read("built-in " + name, resource(name), problems), 0);
    }
    for (int i = 0; i < folders.size(); i++) {
      for (Path file : yamlFiles(folders.get(i), problems)) {
        try (InputStream in = Files.newInputStream(file)) {
          byte[] bytes = in.readNBytes(YamlReader.MAX_BYTES + 1);
          add(files, YamlReader.read(file.toString(), bytes, problems), i + 1);
        } catch (IOException e) {
          problems.add(file.toString(), 0, "cannot be read: " + e);
        }
      }
    }
    return files;
  }

  /** The file's mappings by name. A file that is itself one mapping names it after the file. */
  Map<String, YamlNode> mappings() {
    if (!isSingleMapping()) {
      return root.path("mappings").fields();
    }
    return Map.of("file " + name().replaceFirst("\\.[^.]*$", ""), root.without(KEYS));
  }

  /** The condition that all the file's mappings are under, besides their own. */
  @Nullable YamlNode when() {
    return isSingleMapping() ? null : root.get("when");
  }

  private String name() {
    return root.file().replaceFirst(layer == 0 ? "^built-in " : "^.*[/\\\\]", "");
  }

  /** The profiles that a mapping or table is limited to: its own, or else the file's. */
  List<YamlNode> profilesOf(YamlNode item) {
    return (item.has("profile") ? item : root).path("profile").items();
  }

  private boolean isSingleMapping() {
    return !root.has("mappings") && MappingCompiler.KEYS.stream().anyMatch(this::hasMappingKey);
  }

  private boolean hasMappingKey(String key) {
    return !KEYS.contains(key) && root.has(key);
  }

  /** Adds a parsed file, unless it is of another format. */
  static void add(List<MappingFile> files, @Nullable YamlNode written, int layer) {
    if (written == null) {
      return;
    }
    Map<String, YamlNode> earlier = new HashMap<>();
    files.forEach(file -> earlier.put(file.name(), file.root()));
    YamlNode root = Likeness.expand(written, earlier);
    MappingFile file = new MappingFile(root, layer);
    if (!file.isSingleMapping()) {
      root.allowing(Stream.concat(KEYS.stream(), Stream.of("when")).toList());
    }
    YamlNode format = root.get("format");
    if (format != null && !format.text().equals(Integer.toString(FORMAT))) {
      format.problem("this mibridge reads format " + FORMAT + ", not '" + format.text() + "'");
    } else {
      files.add(file);
    }
  }

  private static List<Path> yamlFiles(Path folder, Problems problems) {
    if (!Files.exists(folder)) {
      problems.add(folder.toString(), 0, "no such folder");
      return List.of();
    }
    try (Stream<Path> found = Files.walk(folder, 8, FileVisitOption.FOLLOW_LINKS)) {
      return found.filter(file -> isYaml(folder, file)).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      problems.add(folder.toString(), 0, "cannot be listed: " + e);
      return List.of();
    }
  }

  /** Hidden names are skipped: a Kubernetes volume shows each file again under {@code ..data}. */
  private static boolean isYaml(Path folder, Path file) {
    for (Path part : folder.relativize(file)) {
      if (part.toString().startsWith(".")) {
        return false;
      }
    }
    String name = file.toString().toLowerCase(Locale.ROOT);
    return Files.isRegularFile(file) && (name.endsWith(".yaml") || name.endsWith(".yml"));
  }

  private static byte[] resource(String name) {
    try (InputStream in = MappingFile.class.getResourceAsStream("/mappings/" + name)) {
      return Objects.requireNonNull(in, name).readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
