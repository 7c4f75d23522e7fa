package io.mibridge.gateway.device;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The values under {@code mibridge:/state} for one device. */
final class DeviceStatus {
  record Leaf(
      String path, LeafType type, boolean sampled, Function<DeviceStatus, @Nullable Value> read) {}

  static final Map<String, Leaf> LEAVES = new LinkedHashMap<>();

  static {
    add(new Leaf("reachable", new LeafType.Bool(), false, DeviceStatus::reachable));
    add(new Leaf("last-error", LeafType.Text.ANY, false, DeviceStatus::lastError));
    add(new Leaf("last-poll", LeafType.Whole.of(64, false), true, DeviceStatus::lastPoll));
    addNumber("last-poll-duration", true, status -> status.stats().lastPollNanos());
    for (String reported : new String[] {"open-undo", "pending-commit"}) {
      add(new Leaf(reported, LeafType.Text.ANY, false, status -> status.reports.get(reported)));
    }
    addNumber("limits/max-varbinds", false, status -> status.link.sizer().mostVarbinds());
    addNumber("limits/fewest-varbinds", false, status -> status.link.sizer().fewestVarbinds());
    addNumber("limits/round-trip", true, status -> status.link.patience().roundTrip());
    addNumber("limits/timeout", true, status -> status.link.patience().timeout());
    addNumber(
        "limits/min-sample-interval",
        false,
        status -> status.link.habits().minSampleInterval().toNanos());
    addNumber("limits/troubled-columns", false, status -> status.link.habits().size());
    add(
        new Leaf(
            "limits/lossy",
            new LeafType.Bool(),
            false,
            status -> new Value.Bool(status.link.patience().isLossy())));
    add(
        new Leaf(
            "limits/bulk",
            new LeafType.Bool(),
            false,
            status -> new Value.Bool(status.link.sizer().usesBulk())));
    for (DeviceStats.Counter counter : DeviceStats.Counter.values()) {
      String name = counter.name().toLowerCase(Locale.ROOT).replace('_', '-');
      addNumber("counters/" + name, true, status -> status.stats().get(counter));
    }
    for (Drop.Reason reason : Drop.Reason.values()) {
      addNumber("dropped/" + reason, true, status -> status.dropped(reason));
    }
  }

  private final AgentLink link;
  private final Map<String, Value> reports = new ConcurrentHashMap<>(1);

  DeviceStatus(AgentLink link) {
    this.link = link;
  }

  @Nullable Value get(String path) {
    Leaf leaf = LEAVES.get(path);
    return leaf == null ? null : leaf.read().apply(this);
  }

  void report(String leaf, @Nullable String text) {
    if (!LEAVES.containsKey(leaf)) {
      throw new IllegalArgumentException("mibridge:/state has no leaf " + leaf);
    }
    reports.compute(leaf, (key, old) -> text == null ? null : new Value.Text(text));
  }

  private static void add(Leaf leaf) {
    LEAVES.put(leaf.path(), leaf);
  }

  private static void addNumber(String path, boolean sampled, ToLongFunction<DeviceStatus> read) {
    add(
        new Leaf(
            path,
            LeafType.Whole.of(64, false),
            sampled,
            status -> new Value.UInt(read.applyAsLong(status))));
  }

  private DeviceStats stats() {
    return link.stats();
  }

  private @Nullable Value reachable() {
    Reachability.State state = link.reachability().state();
    return state == Reachability.State.UNKNOWN
        ? null
        : new Value.Bool(state == Reachability.State.UP);
  }

  private @Nullable Value lastError() {
    SnmpException failure = link.reachability().lastFailure();
    return failure == null ? null : new Value.Text(String.valueOf(failure.getMessage()));
  }

  private @Nullable Value lastPoll() {
    long answered = link.reachability().lastAnswerAt();
    return answered == 0 ? null : new Value.UInt(link.loop().toEpoch(answered));
  }

  private long dropped(Drop.Reason reason) {
    return stats().drops().entrySet().stream()
        .filter(drop -> drop.getKey().reason() == reason)
        .mapToLong(Map.Entry::getValue)
        .sum();
  }
}
