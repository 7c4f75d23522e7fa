package io.mibridge.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.opentest4j.TestAbortedException;

/** Data and programs from outside the project. Their absence skips a test, and fails it in CI. */
public final class Outside {
  private Outside() {}

  /** The root of the checkout. */
  public static Path projectRoot() {
    for (Path dir = Path.of("").toAbsolutePath(); dir != null; dir = dir.getParent()) {
      if (Files.isDirectory(dir.resolve(".mvn"))) {
        return dir;
      }
    }
    throw new IllegalStateException("tests must run inside the checkout");
  }

  /** A file or folder under {@code ../shared}. */
  public static Path shared(String relative) {
    Path path = projectRoot().resolveSibling("shared").resolve(relative);
    if (!Files.exists(path)) {
      throw absent("../shared/" + relative + " is absent");
    }
    return path;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
    return Arrays.stream(path.split(File.pathSeparator))
        .map(dir -> Path.of(dir, name))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseThrow(() -> absent(name + " is not on the PATH"));
  }

  private static RuntimeException absent(String reason) {
    return "true".equals(System.getenv("CI"))
        ? new IllegalStateException(reason + ", and CI=true allows no skips")
        : new TestAbortedException(reason);
  }
}
