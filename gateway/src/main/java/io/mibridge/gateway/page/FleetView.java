package io.mibridge.gateway.page;

import io.mibridge.gateway.admin.WebRequest;
import io.mibridge.gateway.agent.DeviceStats.Counter;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.cluster.Cluster;
import io.mibridge.gateway.cluster.ClusterStatus;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.page.Viewer.Sight;
import io.mibridge.gateway.reload.ReloadState;
import io.mibridge.gateway.snmp.SnmpException;
import io.netty.util.NetUtil;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fleet, searched and cut into pages here so that a browser never holds all of it. */
final class FleetView {
  static final int PAGE = 50;
  private static final int MOST_NOTICES = 20;

  private record Row(Device device, Sight sight, String state) {}

  private FleetView() {}

  static Json of(Shown shown, Viewer viewer, WebRequest request) {
    String[] words = request.parameter("q").toLowerCase(Locale.ROOT).split("\\s+", 10);
    String wanted = request.parameter("state");
    Map<String, Integer> counts = new HashMap<>();
    List<Row> found = new ArrayList<>();
    for (Device device : shown.serving().fleet().devices()) {
      Sight sight = viewer.of(device);
      if (sight != Sight.NOTHING) {
        Row row = new Row(device, sight, state(device, sight));
        counts.merge(row.state(), 1, Integer::sum);
        if ((wanted.isEmpty() || wanted.equals(row.state())) && matches(row, words)) {
          found.add(row);
        }
      }
    }
    found.sort(Comparator.comparing(row -> !row.state().equals("down")));
    int pages = Math.max(1, (found.size() + PAGE - 1) / PAGE);
    String asked = request.parameter("page");
    int page =
        asked.matches("\\d{1,6}") ? Math.max(1, Math.min(pages, Integer.parseInt(asked))) : 1;
    Json states = new Json();
    List.of("up", "down", "unknown").forEach(it -> states.with(it, counts.getOrDefault(it, 0)));
    return new Json()
        .with("counts", states)
        .with(
            "subscribers",
            viewer.seesConfiguration() ? shown.serving().stats().subscribers() : null)
        .with("found", found.size())
        .with("page", page)
        .with("pages", pages)
        .with("notices", notices(shown, viewer))
        .with(
            "targets",
            found.stream()
                .skip((page - 1L) * PAGE)
                .limit(PAGE)
                .map(row -> summary(row.device(), row.sight()).with("owner", owner(shown, row)))
                .toList());
  }

  static Json summary(Device device, Sight sight) {
    Json json = new Json().with("name", device.name()).with("state", state(device, sight));
    if (!sight.includes(Sight.STATE)) {
      return json;
    }
    SnmpException failure = device.lastFailure();
    boolean down = device.state() == Reachability.State.DOWN;
    return json.with("address", address(device))
        .with("pollMicros", Arrays.stream(device.stats().pollTimes().recent()).boxed().toList())
        .with("polls", device.stats().get(Counter.POLLS))
        .with("timeouts", device.stats().get(Counter.TIMEOUTS))
        .with("traps", device.stats().get(Counter.TRAPS))
        .with("error", down && failure != null ? failure.getMessage() : null)
        .with("openUndo", device.reported("open-undo"))
        .with("pendingCommit", device.reported("pending-commit"));
  }

  private static String state(Device device, Sight sight) {
    return sight.includes(Sight.STATE) ? device.state().name().toLowerCase(Locale.ROOT) : "unknown";
  }

  private static String address(Device device) {
    return NetUtil.toSocketAddressString(device.config().host(), device.config().port());
  }

  private static boolean matches(Row row, String[] words) {
    Device device = row.device();
    String text = device.name() + (row.sight().includes(Sight.STATE) ? " " + address(device) : "");
    return Arrays.stream(words).allMatch(text.toLowerCase(Locale.ROOT)::contains);
  }

  private static List<Json> notices(Shown shown, Viewer viewer) {
    ReloadState reloads = shown.reloads();
    List<Json> notices = new ArrayList<>();
    notice(
        notices,
        viewer,
        "bad",
        "Files on disk have mistakes. The last good ones are still in force.",
        reloads.problems());
    notice(
        notices,
        viewer,
        "warn",
        "These settings have changed, and take effect only after a restart.",
        reloads.restartNeeded());
    notice(
        notices,
        viewer,
        "warn",
        "These targets stay as they are until a Set, an undo or a commit has ended.",
        reloads.waiting());
    Cluster cluster = shown.cluster();
    if (cluster != null) {
      describe(cluster.status(), notices, viewer);
    }
    return notices;
  }

  private static void describe(ClusterStatus cluster, List<Json> notices, Viewer viewer) {
    Map<String, List<Integer>> shards = new TreeMap<>();
    for (int shard = 0; shard < cluster.owners().size(); shard++) {
      shards.computeIfAbsent(cluster.owners().get(shard), none -> new ArrayList<>()).add(shard);
    }
    notice(
        notices,
        viewer,
        "bad",
        "This replica cannot keep its Leases, so it writes to no target.",
        Stream.ofNullable(cluster.problem()).toList());
    notice(
        notices,
        viewer,
        "bad",
        "These shards have no owner.",
        Stream.ofNullable(shards.remove("")).map(String::valueOf).toList());
    notice(
        notices,
        viewer,
        "plain",
        "This is replica "
            + cluster.replica()
            + ". The figures below are its own; each replica has these shards.",
        shards.entrySet().stream().map(it -> it.getKey() + " " + it.getValue()).toList());
  }

  private static @Nullable String owner(Shown shown, Row row) {
    Cluster cluster = shown.cluster();
    return cluster == null || !row.sight().includes(Sight.STATE)
        ? null
        : Objects.requireNonNullElse(cluster.ownerOf(row.device().name()), "no owner");
  }

  private static void notice(
      List<Json> notices, Viewer viewer, String level, String title, List<String> items) {
    if (!items.isEmpty() && viewer.seesConfiguration()) {
      notices.add(
          new Json()
              .with("level", level)
              .with("title", title)
              .with("items", items.subList(0, Math.min(items.size(), MOST_NOTICES)))
              .with("more", Math.max(0, items.size() - MOST_NOTICES)));
    }
  }
}
