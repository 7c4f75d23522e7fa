package io.mibridge.gateway.device;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The devices that a gateway serves at one moment. Immutable: when devices come, go or are
 * replaced, the gateway makes another fleet and hands it to the service.
 */
public final class Fleet {
  private final Map<String, Device> devices;

  public Fleet(Collection<Device> devices) {
    Map<String, Device> byName = new LinkedHashMap<>();
    devices.forEach(device -> byName.put(device.name(), device));
    this.devices = Collections.unmodifiableMap(byName);
  }

  public @Nullable Device device(String name) {
    return devices.get(name);
  }

  /** In the order of the configuration. */
  public Collection<Device> devices() {
    return devices.values();
  }
}
