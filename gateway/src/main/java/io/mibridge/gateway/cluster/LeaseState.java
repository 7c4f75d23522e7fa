package io.mibridge.gateway.cluster;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One version of a Lease.
 *
 * @param version its resourceVersion; null for one that does not exist yet
 * @param holder null if it is free
 * @param transitions how often it has been taken
 */
record LeaseState(
    String name,
    @Nullable String version,
    @Nullable String holder,
    int seconds,
    int transitions,
    Map<String, String> annotations) {
  /** On every Lease: where its holder's peer port is. */
  static final String ADDRESS = "mibridge.io/address";

  /** On a shard's Lease: how many shards the cluster has. */
  static final String SHARDS = "mibridge.io/shards";

  LeaseState {
    annotations = Map.copyOf(annotations);
  }

  static LeaseState absent(String name) {
    return new LeaseState(name, null, null, 0, 0, Map.of());
  }

  LeaseState with(Map<String, String> others) {
    return new LeaseState(name, version, holder, seconds, transitions, others);
  }

  LeaseState released() {
    return new LeaseState(name, version, null, seconds, transitions, annotations);
  }
}
