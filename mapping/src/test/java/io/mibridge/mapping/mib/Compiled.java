package io.mibridge.mapping.mib;

import io.mibridge.mapping.text.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A catalog over a test's files, with its warnings. */
record Compiled(MibCatalog catalog, List<Problem> problems) {
  static final String ROOT = "1.3.6.1.4.1.32473";

  static Compiled load(Path... dirs) {
    List<Problem> problems = new ArrayList<>();
    return new Compiled(Mibs.load(List.of(dirs), problems::add), problems);
  }

  /** Module T, whose body starts on line 2 and has {@code t} at {@link #ROOT}. */
  static Compiled body(Path dir, String body) {
    write(
        dir.resolve("t.mib"),
        "T DEFINITIONS ::= BEGIN t OBJECT IDENTIFIER ::= { 1 3 6 1 4 1 32473 }\n"
            + body
            + "\nEND\n");
    Compiled compiled = load(dir);
    compiled.catalog.module("T");
    return compiled;
  }

  static void write(Path file, String text) {
    try {
      Files.createDirectories(file.getParent());
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static MibObject builtIn(String qualifiedName) {
    return new Compiled(Mibs.builtIn(), List.of()).object(qualifiedName);
  }

  /** By {@code MODULE::name}, or by name in module T. */
  MibObject object(String name) {
    String[] parts = (name.contains("::") ? name : "T::" + name).split("::", -1);
    return Objects.requireNonNull(module(parts[0]).object(parts[1]), () -> name + ": " + problems);
  }

  MibModule module(String name) {
    return Objects.requireNonNull(catalog.module(name), () -> name + ": " + problems);
  }

  List<String> names(String module) {
    return module(module).objects().stream().map(MibObject::name).toList();
  }

  /** Each as {@code line: message}. */
  List<String> warnings() {
    return problems.stream().map(problem -> problem.line() + ": " + problem.message()).toList();
  }
}
