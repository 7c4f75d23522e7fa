package io.mibridge.gateway.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;

/** Where each shard's calls go. One thread changes it, and any may read it. */
final class Owners {
  private final Map<Integer, Owner> current = new ConcurrentHashMap<>();
  private final List<Sinks.Many<Optional<Owner>>> changes = new ArrayList<>();
  private final int[] latestTenure;

  Owners(Shards shards) {
    latestTenure = new int[shards.count()];
    for (int shard = 0; shard < shards.count(); shard++) {
      changes.add(Sinks.many().replay().latestOrDefault(Optional.empty()));
    }
  }

  @Nullable Owner of(int shard) {
    return current.get(shard);
  }

  Map<Integer, Owner> all() {
    return Map.copyOf(current);
  }

  /** The owner now, then each change. */
  Flux<Optional<Owner>> watch(int shard) {
    return changes.get(shard).asFlux();
  }

  boolean isNews(int shard, Owner owner) {
    return shard >= 0 && shard < latestTenure.length && owner.tenure() > latestTenure[shard];
  }

  void set(int shard, @Nullable Owner owner) {
    Optional<Owner> next = Optional.ofNullable(owner);
    if (!next.equals(Optional.ofNullable(of(shard)))) {
      current.compute(shard, (same, old) -> owner);
      next.ifPresent(it -> latestTenure[shard] = it.tenure());
      changes.get(shard).tryEmitNext(next).orThrow();
    }
  }
}
