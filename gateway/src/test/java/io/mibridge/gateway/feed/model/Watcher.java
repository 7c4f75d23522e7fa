package io.mibridge.gateway.feed.model;

import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.path;
import static io.mibridge.gateway.testing.Requests.sample;
import static io.mibridge.gateway.testing.Requests.subscribe;
import static io.mibridge.gateway.testing.Requests.text;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.grpc.Status;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.Update;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One subscriber, and the checks of its stream against the device's history. */
final class Watcher {
  static final int KINDS = 9;

  private static final String PORT = "/interfaces/interface";
  private static final List<String> TRACKED =
      List.of(
          "]/state/oper-status", "]/state/description", "]/state/ifindex", "]/state/session-state");

  /** No trap tells of these, and the agent does not cache them: only a slow answer ages them. */
  private static final Pattern EXACT = Pattern.compile(".*/(description|ifindex)");

  private static final Pattern ENTRY_KEY = Pattern.compile("(interface|neighbor)\\[[^]]*]");

  private static final Duration SLOWEST_ANSWER = ofSeconds(2);

  /** A trap that is a second late is believed for 3 s, if the one that undoes it is lost. */
  private static final Duration LONGEST_DOUBT = World.AGENT_CACHE.plusSeconds(4);

  private record Seen(long time, int span, String value) {}

  final Subscriber stream;
  private final int kind;
  private final List<String> paths;
  private final Map<String, Seen> seen = new HashMap<>();
  private final Map<String, List<String>> values = new HashMap<>();

  Watcher(Rig rig, int kind, boolean everyTarget) {
    this.kind = kind;
    List<Subscription.Builder> wanted = paths(kind);
    paths = wanted.stream().map(it -> text(it.getPath()) + "/").toList();
    stream = rig.open();
    stream.send(
        subscribe(list(everyTarget ? "*" : "r1", wanted.toArray(Subscription.Builder[]::new))));
  }

  private static List<Subscription.Builder> paths(int kind) {
    long heartbeat = ofSeconds(7).toNanos();
    return switch (kind) {
      case 0 ->
          List.of(
              onChange(PORT + "/state/oper-status"),
              onChange(World.PEERS + "/state/session-state"));
      case 1 -> List.of(onChange(PORT + "/name"), onChange(PORT + "/state"));
      case 2 -> List.of(sample(PORT + "/state/oper-status", ofSeconds(1)));
      case 3 -> List.of(sample(PORT, ofSeconds(5)));
      case 4 -> List.of(Subscription.newBuilder().setPath(path(PORT)));
      case 5 -> List.of(onChange(PORT + "[name=eth2]/state").setHeartbeatInterval(heartbeat));
      case 6 -> List.of(onChange(PORT + "[name=module1]"), onChange(World.PEERS));
      case 7 ->
          List.of(
              onChange(PORT + "[name=module0]"),
              sample(PORT + "[name=eth1]/state/description", ofSeconds(2)));
      default ->
          List.of(
              Subscription.newBuilder()
                  .setPath(path(PORT + "[name=module1]"))
                  .setSuppressRedundant(true),
              sample(PORT + "[name=eth3]/state", ofSeconds(3)).setSuppressRedundant(true));
    };
  }

  /** Checks what has arrived: each value was the device's at its time, and each delete is true. */
  void check(History history) {
    for (Notification notification : stream.take()) {
      long time = notification.getTimestamp();
      notification.getDeleteList().forEach(gone -> deleted(text(gone), time, history));
      for (Update update : notification.getUpdateList()) {
        if (isAnotherCounter(update.getPath())) {
          continue;
        }
        String path = text(update.getPath());
        Seen before = seen.getOrDefault(path, new Seen(0, 0, null));
        if (time < before.time() && before.value() != null) {
          fail("%s: %s went back from %d to %d", this, path, before.time(), time);
        }
        int span = 0;
        if (isTracked(path)) {
          span = held(history, path, text(update.getVal()), time, before);
          values.computeIfAbsent(path, key -> new ArrayList<>()).add(text(update.getVal()));
        }
        seen.put(path, new Seen(time, span, text(update.getVal())));
      }
    }
  }

  /** Checks that the replayed stream is the device: by its own store, and leaf by leaf by a Get. */
  void checkFinal(Map<String, String> truth, Set<String> leaves) {
    if (stream.status() != null) {
      // The device was silent at the start, or the subscriber stalled for a minute.
      if (stream.syncs() > 0 || stream.status().getCode() != Status.Code.UNAVAILABLE) {
        assertThat(stream.status().getDescription()).contains("stuck-subscriber");
      }
      return;
    }
    Map<String, String> state = new TreeMap<>();
    seen.forEach((path, last) -> state.compute(path, (key, none) -> last.value()));
    Map<String, String> tracked = new TreeMap<>(state);
    tracked.keySet().removeIf(path -> !isTracked(path));
    Map<String, String> expected = new TreeMap<>(truth);
    expected.keySet().removeIf(path -> !wants(path));
    assertThat(tracked).as(toString()).isEqualTo(expected);
    assertThat(stream.syncs()).as(toString()).isEqualTo(1);
    Set<String> everything = new TreeSet<>(leaves);
    everything.removeIf(path -> !wants(path));
    assertThat(state.keySet()).as(toString()).isEqualTo(everything);
  }

  /** Checks that each state of the fixed ports and the peers arrived, once and in order. */
  void checkEveryStep(History history) {
    values.forEach(
        (path, told) -> {
          if (!path.contains("module")) {
            List<String> states = history.of(path).stream().map(History.Span::value).toList();
            assertThat(steps(told, it -> it)).as("repeats of " + path).isEqualTo(told);
            assertThat(steps(told, History::coarse))
                .as(path)
                .isEqualTo(steps(states.subList(1, states.size()), History::coarse));
          }
        });
  }

  private static List<String> steps(List<String> values, UnaryOperator<String> meaning) {
    List<String> steps = new ArrayList<>();
    for (String value : values.stream().map(meaning).toList()) {
      if (steps.isEmpty() || !steps.get(steps.size() - 1).equals(value)) {
        steps.add(value);
      }
    }
    return steps;
  }

  private int held(History history, String path, String value, long time, Seen before) {
    boolean exact = EXACT.matcher(path).matches();
    long from = time - (exact ? SLOWEST_ANSWER : LONGEST_DOUBT).toNanos();
    // An uptime counts hundredths of a second.
    int span = history.find(path, value, exact ? before.span() : 0, from, time + 20_000_000);
    if (span < 0) {
      fail("%s: %s was not %s at %d, but %s", this, path, value, time, history.of(path));
    }
    return span;
  }

  private void deleted(String gone, long time, History history) {
    String entry = gone.substring(0, gone.indexOf(']') + 1);
    String witness = isTracked(gone) ? gone : entry + "/state/ifindex";
    boolean vital = isTracked(gone) || (gone.equals(entry) && gone.startsWith(PORT));
    if (vital && history.find(witness, null, 1, time - World.RECONCILE.toNanos() * 2, time) < 0) {
      fail("%s: a false delete of %s at %d: %s", this, gone, time, history.of(witness));
    }
    seen.replaceAll(
        (path, last) ->
            path.equals(gone) || path.startsWith(gone + "/")
                ? new Seen(last.time(), last.span(), null)
                : last);
  }

  /** What a Get finds, of the leaves that are checked. */
  static Set<String> leavesOf(Rig rig) {
    return rig.get(Requests.get("r1", PORT, World.PEERS)).getNotificationList().stream()
        .flatMap(notification -> notification.getUpdateList().stream())
        .map(Update::getPath)
        .filter(path -> !isAnotherCounter(path))
        .map(Requests::text)
        .collect(Collectors.toSet());
  }

  /** One counter stands for all, which would be most of the work. */
  private static boolean isAnotherCounter(Path path) {
    int last = path.getElemCount() - 1;
    return path.getElem(last - 1).getName().equals("counters")
        && !path.getElem(last).getName().equals("in-octets");
  }

  private static boolean isTracked(String path) {
    return TRACKED.stream().anyMatch(path::endsWith)
        && !path.contains("/subinterface")
        && (path.startsWith(PORT) || path.endsWith("session-state"));
  }

  private boolean wants(String leaf) {
    String keyless = ENTRY_KEY.matcher(leaf).replaceFirst("$1") + "/";
    return paths.stream()
        .anyMatch(path -> (leaf + "/").startsWith(path) || keyless.startsWith(path));
  }

  @Override
  public String toString() {
    return "subscriber of kind " + kind;
  }
}
