package io.mibridge.gateway.config;

import java.util.Set;
import org.slf4j.event.Level;

/**
 * What is logged, and how.
 *
 * @param traced the targets whose every PDU is logged
 */
public record LogConfig(Format format, Level level, Set<String> traced) {
  public static final LogConfig DEFAULTS = new LogConfig(Format.PLAIN, Level.INFO, Set.of());

  public enum Format {
    PLAIN,
    JSON
  }

  public LogConfig {
    traced = Set.copyOf(traced);
  }
}
