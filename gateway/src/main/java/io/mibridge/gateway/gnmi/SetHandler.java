package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.device.Device;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import reactor.core.publisher.Mono;

/** Carries out Sets, once the service has picked the one device. */
public interface SetHandler {
  /** Called off the event loops. Failures go through {@link Statuses#of}. */
  Mono<SetResponse> set(Device device, SetRequest request, Caller caller);
}
