package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.parser.Headers;
import io.mibridge.mapping.mib.parser.Limits;
import io.mibridge.mapping.text.Problem;
import io.mibridge.mapping.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Lists which files declare which modules. It parses nothing, and keeps only names. */
final class MibFolders extends SimpleFileVisitor<Path> {
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?i)[^\\w<-]*+<(?:!doctype|html|\\?xml)");
  private static final Pattern ARCHIVE = Pattern.compile("PK\\x03\\x04|\\x1f\\x8b|%PDF-");
  private static final int CHUNK = 64 << 10;

  private final Consumer<Problem> warnings;
  private final Map<String, List<Path>> files = new TreeMap<>();
  private final Set<Object> visited = new HashSet<>();
  private Path root = Path.of("");
  private byte[] buffer = new byte[CHUNK];

  private MibFolders(Consumer<Problem> warnings) {
    this.warnings = warnings;
  }

  /** Looks in subfolders and through links, but not at names that start with a dot. */
  static Map<String, List<Path>> scan(List<Path> folders, Consumer<Problem> warnings) {
    MibFolders scanner = new MibFolders(warnings);
    for (Path folder : folders) {
      try {
        Files.walkFileTree(
            folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, scanner.under(folder));
      } catch (IOException e) {
        scanner.skip(folder, reason(e));
      }
    }
    return scanner.files;
  }

  static String reason(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "it does not exist";
    }
    return e instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(e.getMessage());
  }

  private MibFolders under(Path folder) {
    root = folder;
    return this;
  }

  @Override
  public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
    return isWanted(folder, attributes) ? FileVisitResult.CONTINUE : FileVisitResult.SKIP_SUBTREE;
  }

  @Override
  public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
    if (!isWanted(file, attributes)) {
      return FileVisitResult.CONTINUE;
    }
    if (!attributes.isRegularFile()) {
      skip(file, "it is not a regular file");
    } else if (attributes.size() > Limits.FILE_BYTES) {
      skip(file, "it is larger than the limit of " + Limits.FILE_MEBIBYTES + " MiB");
    } else {
      try {
        index(file, read(file, (int) attributes.size()));
      } catch (IOException | IllegalArgumentException e) {
        skip(file, reason(e));
      }
    }
    return FileVisitResult.CONTINUE;
  }

  @Override
  public FileVisitResult visitFileFailed(Path file, IOException e) {
    if (!(e instanceof FileSystemLoopException)) {
      skip(file, reason(e));
    }
    return FileVisitResult.CONTINUE;
  }

  private boolean isWanted(Path path, BasicFileAttributes attributes) {
    boolean hidden = !path.equals(root) && String.valueOf(path.getFileName()).startsWith(".");
    return !hidden
        && visited.add(
            Objects.requireNonNullElse(attributes.fileKey(), path.toAbsolutePath().normalize()));
  }

  private CharSequence read(Path file, int size) throws IOException {
    if (buffer.length < size) {
      buffer = new byte[Math.min(Math.max(size, 2 * buffer.length), Limits.FILE_BYTES)];
    }
    int length = 0;
    try (InputStream in = Files.newInputStream(file)) {
      // In pieces, because the JDK keeps a native buffer as large as the largest read.
      for (int read = 1; read > 0 && length < size; length += read) {
        read = in.readNBytes(buffer, length, Math.min(CHUNK, size - length));
      }
    }
    boolean wide =
        length > 3 && (buffer[0] == 0 || buffer[1] == 0 || buffer[2] == 0 || buffer[3] == 0);
    return wide ? TextDecoder.lenient(Arrays.copyOf(buffer, length)) : new Latin1(buffer, length);
  }

  private void index(Path file, CharSequence text) {
    if (ARCHIVE.matcher(text).lookingAt()) {
      skip(file, "it is an archive or a PDF, not a MIB");
    } else if (WEB_PAGE.matcher(text).lookingAt()) {
      skip(file, "it is a web page or XML, not a MIB");
    } else {
      List<String> names = Headers.in(text).stream().map(Headers.Header::name).distinct().toList();
      if (names.isEmpty()) {
        skip(file, "it is not a MIB: 'NAME DEFINITIONS ::= BEGIN' is missing");
      }
      names.forEach(name -> files.computeIfAbsent(name, n -> new ArrayList<>(1)).add(file));
    }
  }

  private void skip(Path file, String reason) {
    warnings.accept(new Problem(file.toString(), 0, "skipped: " + reason));
  }

  /** The buffer as text, without a copy for each file. */
  private static final class Latin1 implements CharSequence {
    private final byte[] bytes;
    private final int length;

    Latin1(byte[] bytes, int length) {
      this.bytes = bytes;
      this.length = length;
    }

    @Override
    public int length() {
      return length;
    }

    @Override
    public char charAt(int index) {
      return (char) (bytes[index] & 0xFF);
    }

    @Override
    public String subSequence(int start, int end) {
      return new String(bytes, start, end - start, StandardCharsets.ISO_8859_1);
    }

    @Override
    public String toString() {
      return subSequence(0, length);
    }
  }
}
