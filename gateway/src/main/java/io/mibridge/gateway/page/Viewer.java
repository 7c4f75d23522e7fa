package io.mibridge.gateway.page;

import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.access.Grant;
import io.mibridge.gateway.device.Device;

/** How much of the page a caller's roles open. */
record Viewer(Caller caller) {
  enum Sight {
    NOTHING,
    /** The name, and the allowed paths in the browser. */
    NAME,
    /** Also what is under {@code mibridge:/state}. */
    STATE,
    /** Also subscriptions, traps and Sets, which can name any path. */
    ALL;

    boolean includes(Sight other) {
      return compareTo(other) >= 0;
    }
  }

  Sight of(Device device) {
    Grant grant = caller.reads(device.name());
    if (grant.everything()) {
      return Sight.ALL;
    }
    if (grant.prefixes().contains("mibridge:/") || grant.prefixes().contains("mibridge:/state")) {
      return Sight.STATE;
    }
    return grant.nothing() ? Sight.NOTHING : Sight.NAME;
  }

  /** Mistakes in the configuration can name any target, so they are for those who may read all. */
  boolean seesConfiguration() {
    // No target has these names, and only a pattern for every name matches both.
    return caller.reads("*").everything() && caller.reads("**").everything();
  }
}
