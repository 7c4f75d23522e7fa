package io.mibridge.gateway.gnmi;

import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Path;

/** How one client wants one device's notifications. The prefix holds only target and origin. */
record Format(String target, String origin, Encoding encoding) {
  Path prefix() {
    return Path.newBuilder().setTarget(target).setOrigin(origin).build();
  }
}
