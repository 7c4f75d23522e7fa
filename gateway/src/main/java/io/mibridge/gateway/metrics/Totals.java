package io.mibridge.gateway.metrics;

import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.device.Device;
import io.mibridge.mapping.data.Drop;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;

/** Sums over devices, made in one pass. Not safe for several threads. */
public final class Totals {
  private final Map<DeviceStats.Counter, Long> counts = new EnumMap<>(DeviceStats.Counter.class);
  private final Map<Drop.Reason, Long> drops = new EnumMap<>(Drop.Reason.class);
  private final Map<Reachability.State, Long> states = new EnumMap<>(Reachability.State.class);
  long pollNanos;
  long openUndos;
  long pendingCommits;

  /** Keeps the counts of a device that has gone, so that no total ever falls. */
  public void add(DeviceStats stats) {
    for (DeviceStats.Counter counter : DeviceStats.Counter.values()) {
      counts.merge(counter, stats.get(counter), Long::sum);
    }
    stats.drops().forEach((drop, count) -> drops.merge(drop.reason(), count, Long::sum));
    pollNanos += stats.pollTimes().totalNanos();
  }

  /** These counts, with those of the devices that are served now and their states. */
  public Totals with(Collection<Device> devices) {
    Totals all = new Totals();
    all.counts.putAll(counts);
    all.drops.putAll(drops);
    all.pollNanos = pollNanos;
    for (Device device : devices) {
      all.add(device.stats());
      all.states.merge(device.state(), 1L, Long::sum);
      all.openUndos += device.reported("open-undo") == null ? 0 : 1;
      all.pendingCommits += device.reported("pending-commit") == null ? 0 : 1;
    }
    return all;
  }

  public long of(DeviceStats.Counter counter) {
    return counts.getOrDefault(counter, 0L);
  }

  long of(Drop.Reason reason) {
    return drops.getOrDefault(reason, 0L);
  }

  long of(Reachability.State state) {
    return states.getOrDefault(state, 0L);
  }
}
