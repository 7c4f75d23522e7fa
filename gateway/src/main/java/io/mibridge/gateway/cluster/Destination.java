package io.mibridge.gateway.cluster;

import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The shards that a request is for. Whether its target exists, and what the caller may do there, is
 * for the owner to say.
 */
record Destination(String target, List<Route> routes) {
  private static final String ALL = "*";

  /** What an RPC knows before it has a message. */
  record Origin(Route.Network network, Fleet fleet, Caller caller, @Nullable String fallback) {
    Destination of(Path prefix) {
      String named = prefix.getTarget().isEmpty() ? fallback : prefix.getTarget();
      if (named == null && fleet.devices().size() != 1) {
        throw Statuses.invalid(
            "no target is named; set prefix.target, or the metadata key 'target', to a device or to *");
      }
      String target = named == null ? fleet.devices().iterator().next().name() : named;
      Shards shards = network.self().shards();
      IntStream wanted =
          target.equals(ALL) ? IntStream.range(0, shards.count()) : IntStream.of(shards.of(target));
      boolean mayWrite = !caller.writes(target).nothing();
      return new Destination(
          target,
          wanted
              .mapToObj(shard -> new Route(network, shard, caller.name(), mayWrite, fallback))
              .toList());
    }
  }

  boolean isAll() {
    return target.equals(ALL);
  }
}
