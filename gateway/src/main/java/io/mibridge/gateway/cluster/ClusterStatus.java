package io.mibridge.gateway.cluster;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cluster as one replica sees it.
 *
 * @param owners each shard's replica; empty text for a shard that has none
 * @param problem why its Leases cannot be read or renewed; null if they can
 */
public record ClusterStatus(
    String replica,
    Set<String> members,
    List<String> owners,
    @Nullable String problem,
    long trapsForwarded,
    long trapsDropped) {}
