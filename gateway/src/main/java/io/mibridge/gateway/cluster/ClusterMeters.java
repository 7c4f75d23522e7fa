package io.mibridge.gateway.cluster;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.ToLongFunction;

/** Ownership as one replica sees it. The names are a promise: see docs/kubernetes.md. */
public record ClusterMeters(Cluster cluster) implements MeterBinder {
  @Override
  public void bindTo(MeterRegistry registry) {
    gauge(registry, "members", "Replicas whose Leases are alive.", it -> it.members().size());
    gauge(
        registry,
        "api.up",
        "1 while the Leases can be read and renewed.",
        it -> it.problem() == null ? 1 : 0);
    gauge(
        registry,
        "unowned.shards",
        "Shards that no replica holds.",
        it -> it.owners().stream().filter(String::isEmpty).count());
    for (int shard = 0; shard < cluster.status().owners().size(); shard++) {
      int number = shard;
      Gauge.builder("mibridge.cluster.shard.owned", () -> cluster.owns(number) ? 1 : 0)
          .description("1 if this replica holds the shard.")
          .tag("shard", Integer.toString(shard))
          .register(registry);
    }
    traps(registry, "forwarded", ClusterStatus::trapsForwarded);
    traps(registry, "dropped", ClusterStatus::trapsDropped);
  }

  private void gauge(
      MeterRegistry registry, String name, String help, ToLongFunction<ClusterStatus> value) {
    Gauge.builder("mibridge.cluster." + name, () -> value.applyAsLong(cluster.status()))
        .description(help)
        .register(registry);
  }

  private void traps(MeterRegistry registry, String outcome, ToLongFunction<ClusterStatus> value) {
    FunctionCounter.builder(
            "mibridge.cluster.traps", cluster, it -> (double) value.applyAsLong(it.status()))
        .description("Traps for targets of other replicas.")
        .tag("outcome", outcome)
        .register(registry);
  }
}
