package io.mibridge.gateway.gnmi;

import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.mapping.text.Nearest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The devices that a request is for.
 *
 * @param all whether the target was {@code *}
 * @param requested the request's {@code prefix.target}
 */
record Targets(List<Device> devices, boolean all, String requested) {
  static final String ALL = "*";

  /**
   * Picks by {@code prefix.target}, the metadata, the listener, or there being only one device.
   *
   * @param fallback the target that the metadata or else the listener names
   */
  static Targets choose(String requested, @Nullable String fallback, Fleet fleet, Caller caller) {
    String name = !requested.isEmpty() ? requested : fallback;
    if (name == null && fleet.devices().size() == 1) {
      name = fleet.devices().iterator().next().name();
    }
    if (name == null) {
      throw Statuses.invalid(
          "no target is named; set prefix.target, or the metadata key 'target', to a device or to *");
    }
    if (name.equals(ALL)) {
      return new Targets(visible(fleet, caller), true, requested);
    }
    // Asked first, so that a caller cannot find out which other devices there are.
    if (caller.reads(name).nothing()) {
      throw Statuses.error(
          Status.Code.PERMISSION_DENIED,
          "user '" + caller + "' has no role on target '" + name + "'");
    }
    Device device = fleet.device(name);
    if (device == null) {
      List<String> names = visible(fleet, caller).stream().map(Device::name).toList();
      throw Statuses.error(
          Status.Code.NOT_FOUND,
          "no target '" + name + "' is configured" + Nearest.hint(name, names));
    }
    return new Targets(List.of(device), false, requested);
  }

  /** What a device's notifications carry as {@code prefix.target}. */
  String echo(Device device) {
    return all ? device.name() : requested;
  }

  private static List<Device> visible(Fleet fleet, Caller caller) {
    return fleet.devices().stream().filter(it -> !caller.reads(it.name()).nothing()).toList();
  }
}
