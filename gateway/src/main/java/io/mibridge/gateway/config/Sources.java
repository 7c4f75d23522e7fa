package io.mibridge.gateway.config;

import io.mibridge.mapping.text.Problems;
import io.mibridge.mapping.text.YamlReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one load draws on beyond the file's text: the environment and other files. */
final class Sources {
  private static final Pattern VARIABLE =
      Pattern.compile("\\$\\$\\{|\\$\\{(?:([A-Za-z_]\\w*+)(?::-([^}]*+))?})?");

  private final Path base;
  private final Map<String, String> environment;
  private final Problems problems = new Problems();
  private final Set<Path> files = new LinkedHashSet<>();

  private final Consumer<Path> consulted;

  Sources(Path base, Map<String, String> environment) {
    this(base, environment, path -> {});
  }

  Sources(Path base, Map<String, String> environment, Consumer<Path> consulted) {
    this.consulted = consulted;
    this.base = base.toAbsolutePath();
    this.environment = environment;
  }

  Problems problems() {
    return problems;
  }

  Path base() {
    return base;
  }

  List<Path> files() {
    return List.copyOf(files);
  }

  void dependOn(Path path) {
    files.add(path.toAbsolutePath());
    consulted.accept(path.toAbsolutePath());
  }

  /** The load fails for want of a path, and is worth trying again when that appears. */
  IllegalArgumentException missing(Path path, String message) {
    dependOn(path);
    return new IllegalArgumentException(message);
  }

  Path resolve(String path) {
    try {
      return base.resolve(path);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException("expected a file name", e);
    }
  }

  /** Replaces variables. What they hold is never read as YAML, nor expanded again. */
  String expand(String text) {
    return VARIABLE.matcher(text).replaceAll(found -> Matcher.quoteReplacement(valueOf(found)));
  }

  private String valueOf(MatchResult variable) {
    if (variable.group().equals("$${")) {
      return "${";
    }
    String name = variable.group(1);
    if (name == null) {
      throw new IllegalArgumentException(
          "expected ${NAME} or ${NAME:-default}; write $${ for a literal ${");
    }
    String value = environment.get(name);
    if (variable.group(2) != null && (value == null || value.isEmpty())) {
      return variable.group(2);
    }
    if (value == null) {
      throw new IllegalArgumentException("the environment variable " + name + " is not set");
    }
    return value;
  }

  /** A file's bytes. The message of a failure gives the cause and leaves out the name. */
  byte[] read(Path file) {
    dependOn(file);
    if (Files.isDirectory(file)) {
      throw new IllegalArgumentException("this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(YamlReader.MAX_BYTES + 1);
      if (bytes.length > YamlReader.MAX_BYTES) {
        throw new IllegalArgumentException(
            "larger than the limit of " + (YamlReader.MAX_BYTES >> 20) + " MiB");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw new IllegalArgumentException("no such file", e);
    } catch (AccessDeniedException e) {
      throw new IllegalArgumentException("no permission to read the file", e);
    } catch (IOException e) {
      String cause = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
      throw new IllegalArgumentException("cannot read the file: " + cause, e);
    }
  }
}
