package io.mibridge.gateway.metrics;

import io.mibridge.gateway.agent.DeviceStats.Counter;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.device.Device;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The series of each target, written straight from its counters. As meters they would be 90,000
 * objects for 10,000 devices, held for ever and to be kept in step with every reload.
 */
final class TargetSeries {
  private record Family(String name, String help, Function<Device, @Nullable Number> value) {}

  private static final List<Family> FAMILIES =
      List.of(
          new Family(
              "up", "1 if it answers, 0 if not; absent until it has been asked.", TargetSeries::up),
          new Family(
              "last_poll_duration_seconds",
              "How long its last successful poll took.",
              TargetSeries::lastPoll),
          counter("polls_total", "Successful polls.", Counter.POLLS),
          counter("failed_polls_total", "Failed polls.", Counter.FAILED_POLLS),
          counter("skipped_ticks_total", "Polls that were due too soon.", Counter.SKIPPED_TICKS),
          counter("requests_total", "Request PDUs.", Counter.REQUESTS),
          counter("timeouts_total", "Requests with no answer in time.", Counter.TIMEOUTS),
          counter("traps_total", "Accepted traps.", Counter.TRAPS),
          new Family(
              "dropped_values_total",
              "Values and rows that were left out.",
              device -> device.stats().drops().values().stream().mapToLong(n -> n).sum()));

  private TargetSeries() {}

  static void write(Collection<Device> devices, StringBuilder text) {
    for (Family family : FAMILIES) {
      String name = "mibridge_target_" + family.name();
      text.append("# HELP ").append(name).append(' ').append(family.help());
      text.append("\n# TYPE ")
          .append(name)
          .append(name.endsWith("_total") ? " counter\n" : " gauge\n");
      for (Device device : devices) {
        Number value = family.value().apply(device);
        if (value != null) {
          text.append(name).append("{target=\"").append(escape(device.name()));
          text.append("\"} ").append(value).append('\n');
        }
      }
    }
  }

  private static String escape(String label) {
    return label.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
  }

  private static Family counter(String name, String help, Counter counter) {
    return new Family(name, help, device -> device.stats().get(counter));
  }

  private static @Nullable Number up(Device device) {
    Reachability.State state = device.state();
    return state == Reachability.State.UNKNOWN ? null : state == Reachability.State.UP ? 1 : 0;
  }

  private static @Nullable Number lastPoll(Device device) {
    return device.stats().get(Counter.POLLS) == 0 ? null : device.stats().lastPollNanos() / 1e9;
  }
}
