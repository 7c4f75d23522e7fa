package io.mibridge.gateway.cluster;

import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.set.Sets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** Gives Set only the devices whose shards are held here. Thread-safe. */
final class ShardDuties implements Coordinator.Duties {
  private final Shards shards;
  private final Sets sets;
  private final IntConsumer stopPolling;
  private final Map<Integer, Set<Device>> devices = new HashMap<>();
  private final Set<Integer> held = new HashSet<>();

  /** Devices that a reload has let go of, and that may still be in a Set. */
  private final Map<Device, Mono<Void>> departing = new HashMap<>();

  ShardDuties(Shards shards, Sets sets, IntConsumer stopPolling) {
    this.shards = shards;
    this.sets = sets;
    this.stopPolling = stopPolling;
  }

  synchronized void attach(Device device) {
    if (!device.config().writable()) {
      return;
    }
    int shard = shards.of(device.name());
    devicesOf(shard).add(device);
    if (held.contains(shard)) {
      sets.attach(device);
    }
  }

  /** The device stays in its shard's care until its Sets have ended. */
  synchronized Mono<Void> detach(Device device) {
    devicesOf(shards.of(device.name())).remove(device);
    return letGo(device);
  }

  @Override
  public synchronized void begin(int shard) {
    held.add(shard);
    devicesOf(shard).forEach(sets::attach);
  }

  @Override
  public synchronized Mono<Void> finish(int shard) {
    held.remove(shard);
    List<Mono<Void>> ends = new ArrayList<>();
    departing.forEach(
        (device, end) -> {
          if (shards.of(device.name()) == shard) {
            ends.add(end);
          }
        });
    devicesOf(shard).forEach(device -> ends.add(letGo(device)));
    return Mono.when(ends);
  }

  @Override
  public void stop(int shard) {
    stopPolling.accept(shard);
  }

  private Mono<Void> letGo(Device device) {
    Mono<Void> earlier = departing.getOrDefault(device, Mono.empty());
    // It fails only when too many Sets wait, and then they have not ended.
    Mono<Void> end =
        sets.detach(device)
            .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, Route.RETRY))
            .and(earlier)
            .cache();
    departing.put(device, end);
    end.subscribe(null, null, () -> forget(device, end));
    return end;
  }

  private synchronized void forget(Device device, Mono<Void> end) {
    departing.remove(device, end);
  }

  private Set<Device> devicesOf(int shard) {
    return devices.computeIfAbsent(shard, none -> new HashSet<>());
  }
}
