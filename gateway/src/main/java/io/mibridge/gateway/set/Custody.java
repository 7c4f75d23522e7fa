package io.mibridge.gateway.set;

import io.mibridge.gateway.device.Device;
import reactor.core.publisher.Mono;

/** Who is told of the devices that may be written: {@link Sets}, or a cluster on its behalf. */
public interface Custody {
  void attach(Device device);

  /** Completes when the device's Sets have ended, so that it can be closed. */
  Mono<Void> detach(Device device);
}
