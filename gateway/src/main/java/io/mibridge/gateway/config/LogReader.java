package io.mibridge.gateway.config;

import io.mibridge.mapping.text.Nearest;
import java.util.Locale;
import java.util.Set;
import org.slf4j.event.Level;

/** Reads the section {@code log}. */
final class LogReader {
  private LogReader() {}

  static LogConfig read(Setting section, Set<String> targets) {
    section.allowing(Keys.LOG);
    return new LogConfig(
        section.get("format").as(LogReader::format).orElse(LogConfig.DEFAULTS.format()),
        section.get("level").as(LogReader::level).orElse(LogConfig.DEFAULTS.level()),
        Set.copyOf(section.get("trace").listOf(name -> target(name, targets))));
  }

  private static LogConfig.Format format(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "plain", "text" -> LogConfig.Format.PLAIN;
      case "json" -> LogConfig.Format.JSON;
      default -> throw new IllegalArgumentException("expected plain or json");
    };
  }

  private static Level level(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "debug" -> Level.DEBUG;
      case "info" -> Level.INFO;
      case "warn", "warning" -> Level.WARN;
      case "error" -> Level.ERROR;
      default -> throw new IllegalArgumentException("expected debug, info, warn or error");
    };
  }

  private static String target(String name, Set<String> targets) {
    if (!targets.contains(name)) {
      throw new IllegalArgumentException(
          "expected the name of a target" + Nearest.hint(name, targets));
    }
    return name;
  }
}
