package io.mibridge.gateway.cluster;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cluster as one replica sees it.
 *
 * @param problem why its Leases cannot be read or renewed; null if they can
 */
public record ClusterStatus(
    String replica,
    Set<String> members,
    List<Shard> shards,
    @Nullable String problem,
    long trapsForwarded,
    long trapsDropped) {
  /** The {@code owner} is a replica's name, or null. */
  public record Shard(int number, @Nullable String owner, int targets) {}
}
