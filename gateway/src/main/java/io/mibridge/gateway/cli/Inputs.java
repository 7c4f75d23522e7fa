package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.Spellings;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.text.Problem;
import io.mibridge.mapping.text.TextDecoder;
import io.mibridge.simulator.recording.Recording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Arguments, variables and small files as values, with a message for each mistake. */
final class Inputs {
  private static final int LARGEST_FILE = 64 << 20;

  private static final int SKIPPED_SHOWN = 5;

  private Inputs() {}

  /** Applies a parser whose mistakes are IllegalArgumentExceptions. */
  static <T> T parse(String what, String text, Function<String, T> parser) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException e) {
      throw CommandException.usage((what.isEmpty() ? "" : what + ": ") + e.getMessage());
    }
  }

  static @Nullable String orVariable(@Nullable String given, String variable) {
    String value = given != null ? given : System.getenv(variable);
    return value == null || value.isEmpty() ? null : value;
  }

  /** The first that is there: the argument, the file or the variable. */
  static @Nullable Secret secret(@Nullable String typed, @Nullable Path file, String variable) {
    if (typed == null && file != null) {
      String line = text(file).replaceFirst("\n+$", "");
      if (line.isEmpty() || line.contains("\n")) {
        throw new CommandException(file + ": expected the secret alone, on one line");
      }
      return new Secret(line);
    }
    String value = orVariable(typed, variable);
    return value == null ? null : new Secret(value);
  }

  static String text(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
      if (bytes.length > LARGEST_FILE) {
        throw new CommandException(file + ": larger than " + (LARGEST_FILE >> 20) + " MiB");
      }
      return TextDecoder.strict(bytes);
    } catch (FileSystemException e) {
      throw new CommandException(describe(e), e);
    } catch (IOException | IllegalArgumentException e) {
      throw new CommandException(file + ": " + e.getMessage(), e);
    }
  }

  /** Reads a recording, and says which of its lines were skipped. */
  static Recording recording(Path file, MibCatalog catalog, Screen screen) {
    Recording recording = Recording.read(file, catalog);
    List<Problem> skipped = recording.skipped();
    skipped.stream().limit(SKIPPED_SHOWN).forEach(line -> screen.note(line + "; skipped"));
    if (skipped.size() > SKIPPED_SHOWN) {
      screen.note(file + ": " + (skipped.size() - SKIPPED_SHOWN) + " more lines skipped");
    }
    return recording;
  }

  /** Fails now rather than after the work whose result goes there. */
  static void checkWritable(Path file, boolean mayReplace) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new CommandException(file + " is a folder; name a file");
    }
    if (Files.exists(file) && !mayReplace) {
      throw new CommandException(file + " exists; --force replaces it");
    }
    if (!Files.isDirectory(folder) || !Files.isWritable(Files.exists(file) ? file : folder)) {
      throw new CommandException(file + " cannot be written: no such folder, or no permission");
    }
  }

  /** The JDK gives the commonest failures no text but the file's name. */
  static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return failure.getMessage() + ": no such file or folder";
    }
    return failure.getMessage()
        + (failure instanceof AccessDeniedException ? ": permission denied" : "");
  }

  /** A positive time. A bare number is seconds, as in Net-SNMP. */
  static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      try {
        Duration time = Spellings.duration(text.matches("[\\d.]+") ? text + "s" : text);
        if (time.toMillis() < 1) {
          throw new TypeConversionException("expected at least 1ms");
        }
        return time;
      } catch (IllegalArgumentException e) {
        throw new TypeConversionException(e.getMessage());
      }
    }
  }
}
