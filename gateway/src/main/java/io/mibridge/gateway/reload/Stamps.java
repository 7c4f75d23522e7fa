package io.mibridge.gateway.reload;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What files looked like, to be compared later. Links are followed, so a swap of one shows. Polling
 * these is cheap, and unlike change notifications it also works on network and container mounts.
 */
public final class Stamps {
  /** The change time shows an edit that keeps the size and sets the old modification time. */
  private static final String ATTRIBUTES =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix")
          ? "unix:fileKey,size,lastModifiedTime,ctime"
          : "fileKey,size,lastModifiedTime";

  private static final int DEEPEST = 16;

  private Stamps() {}

  /** Of a file, or of the names in a folder. Equal if nothing has changed. */
  public static Object of(Path path) {
    try {
      return Files.isDirectory(path) ? children(path) : Files.readAttributes(path, ATTRIBUTES);
    } catch (IOException e) {
      return e.getClass();
    }
  }

  /** Of the files under some folders whose names are wanted. */
  public static Map<Path, Object> under(Collection<Path> folders, Predicate<Path> wanted) {
    Map<Path, Object> stamps = new HashMap<>();
    Map<Path, Path> visited = new HashMap<>();
    folders.forEach(folder -> collect(folder, wanted, 0, visited, stamps));
    return stamps;
  }

  private static void collect(
      Path path,
      Predicate<Path> wanted,
      int depth,
      Map<Path, Path> visited,
      Map<Path, Object> stamps) {
    try {
      if (!Files.isDirectory(path)) {
        if (wanted.test(path)) {
          stamps.put(path, Files.readAttributes(path, ATTRIBUTES));
        }
      } else if (depth < DEEPEST && visited.putIfAbsent(path.toRealPath(), path) == null) {
        for (Path child : children(path)) {
          collect(child, wanted, depth + 1, visited, stamps);
        }
      }
    } catch (IOException e) {
      stamps.put(path, e.getClass());
    }
  }

  /** Hidden names are editors' scratch files, version control, and Kubernetes' {@code ..data}. */
  private static List<Path> children(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(path -> !String.valueOf(path.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
