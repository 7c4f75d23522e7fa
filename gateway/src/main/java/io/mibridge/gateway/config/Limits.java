package io.mibridge.gateway.config;

import java.time.Duration;

/**
 * Bounds on what a client or a device can cost.
 *
 * @param wildcardLeaves schema leaves that one request may match
 * @param trapsPerSecond for each device
 * @param tableBytes the memory, as estimated, that the rows of one walk may take
 * @param stuckSubscriber how long a subscriber may read nothing while updates wait for it
 */
public record Limits(
    int requestBytes,
    int pathsPerRequest,
    int pathDepth,
    int wildcardLeaves,
    int jsonDepth,
    int streamsPerClient,
    int walkRows,
    Duration walkTime,
    int trapsPerSecond,
    int getBytes,
    int tableBytes,
    Duration stuckSubscriber) {
  public static final Limits DEFAULTS =
      new Limits(
          4 << 20,
          1000,
          64,
          100_000,
          64,
          20_000,
          2_000_000,
          Duration.ofMinutes(30),
          1000,
          64 << 20,
          64 << 20,
          Duration.ofSeconds(60));
}
