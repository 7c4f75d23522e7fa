package io.mibridge.gateway.gnmi;

import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Path;

/** How one client wants one device's notifications. The prefix holds only target and origin. */
record Format(String target, String origin, Encoding encoding, Kind kind) {
  enum Kind {
    /** An entry that is gone is deleted as a whole, where the paths take in all of it. */
    VALUES,
    /** Deletes name leaves: a wider one would wipe what another feed will not send again. */
    VALUES_BESIDE_OTHERS,
    /** Each batch is one notification, and is never merged with another. */
    EVENTS
  }

  Format(String target, String origin, Encoding encoding) {
    this(target, origin, encoding, Kind.VALUES);
  }

  Path prefix() {
    return Path.newBuilder().setTarget(target).setOrigin(origin).build();
  }
}
