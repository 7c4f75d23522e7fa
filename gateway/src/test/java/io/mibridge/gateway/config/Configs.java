package io.mibridge.gateway.config;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Loads configurations for tests. */
final class Configs {
  /** Two lines, so that what a test appends starts on line 3. */
  static final String HEAD =
      """
      gnmi: {listen: 127.0.0.1:9339, insecure: true}
      credentials: {lab: {version: v2c, community: public}, old: {version: v1, community: old}}
      """;

  private Configs() {}

  static GatewayConfig load(String text, Path base) {
    return ConfigLoader.load(text, base, Map.of());
  }

  static List<String> problems(String text, Path base, Map<String, String> environment) {
    InvalidInputException thrown =
        catchThrowableOfType(
            InvalidInputException.class, () -> ConfigLoader.load(text, base, environment));
    return thrown == null
        ? List.of()
        : thrown.problems().stream()
            .map(Problem::toString)
            .map(line -> line.replace(base + "/", ""))
            .toList();
  }
}
