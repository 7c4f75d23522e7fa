package io.mibridge.gateway.config;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How hard a device is driven. What is null is learned from the device.
 *
 * @param namesInterval how often the columns that name rows are read again
 * @param agentCache how stale the agent's own answers may be
 */
public record Tuning(
    @Nullable Integer maxVarbinds,
    @Nullable Integer maxRepetitions,
    @Nullable Boolean bulk,
    int maxInFlight,
    int maxRequestsPerSecond,
    Duration namesInterval,
    Duration agentCache) {
  public static final Tuning DEFAULTS =
      new Tuning(null, null, null, 1, 500, Duration.ofMinutes(5), Duration.ofSeconds(3));
}
