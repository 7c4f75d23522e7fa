package io.mibridge.gateway.log;

import io.mibridge.gateway.config.LogConfig;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** Writes an event as exactly one line, whatever its text holds. */
final class Lines {
  static final int LONGEST_TEXT = 32 << 10;
  private static final int MOST_FRAMES = 12;
  private static final int MOST_CAUSES = 4;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  private Lines() {}

  static String format(
      LogConfig.Format format,
      Instant time,
      Level level,
      String source,
      String message,
      @Nullable Throwable failure) {
    if (format == LogConfig.Format.PLAIN) {
      String text = failure == null ? message : message + ": " + describe(failure);
      return TIME.format(time) + " " + level + " " + escape(text, false);
    }
    return "{\"time\":\"%s\",\"level\":\"%s\",\"source\":\"%s\",\"message\":\"%s\"%s}"
        .formatted(
            TIME.format(time),
            level,
            escape(source.substring(source.lastIndexOf('.') + 1), true),
            escape(message, true),
            failure == null ? "" : ",\"error\":\"" + escape(describe(failure), true) + "\"");
  }

  private static String describe(Throwable failure) {
    StringBuilder text = new StringBuilder();
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < MOST_CAUSES; depth++) {
      text.append(depth == 0 ? "" : "; caused by ").append(cause);
      StackTraceElement[] frames = cause.getStackTrace();
      for (int i = 0; i < Math.min(frames.length, MOST_FRAMES); i++) {
        text.append(" at ").append(frames[i]);
      }
      cause = cause.getCause();
    }
    return text.toString();
  }

  /** Escapes what could end a line, steer a terminal, or reorder text on the screen. */
  private static String escape(String text, boolean json) {
    int length = Math.min(text.length(), LONGEST_TEXT);
    StringBuilder safe = new StringBuilder(length);
    for (int i = 0; i < length; i++) {
      char c = text.charAt(i);
      if (c == '\n') {
        safe.append("\\n");
      } else if (json && (c == '"' || c == '\\')) {
        safe.append('\\').append(c);
      } else if (isUnsafe(c) || (json && c > '~')) {
        // JSON stays ASCII, so it is valid whatever the locale of the output.
        safe.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        safe.append(c);
      }
    }
    return length < text.length() ? safe + " (cut short)" : safe.toString();
  }

  private static boolean isUnsafe(char c) {
    int type = Character.getType(c);
    return type == Character.CONTROL
        || type == Character.FORMAT
        || type == Character.LINE_SEPARATOR
        || type == Character.PARAGRAPH_SEPARATOR;
  }
}
