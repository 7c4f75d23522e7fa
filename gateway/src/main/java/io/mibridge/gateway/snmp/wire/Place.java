package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;

/** Where a notification can come from. A part that is null or 0 is left open. */
record Place(@Nullable InetAddress address, int port, @Nullable Octets engine) {
  static final Place ANYWHERE = new Place(null, 0, null);

  static Place of(InetAddress address) {
    return new Place(address, 0, null);
  }

  static Place of(InetAddress address, int port) {
    return new Place(address, port, null);
  }

  static Place of(InetAddress address, Octets engine) {
    return new Place(address, 0, engine);
  }

  static Place of(Octets engine) {
    return new Place(null, 0, engine);
  }
}
