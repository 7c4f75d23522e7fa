package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to listen for notifications.
 *
 * @param relays senders that are believed when they name the device that a trap comes from
 * @param engineId the receiver's own, to which SNMPv3 informs are sent; null to generate one
 */
public record TrapSettings(
    InetSocketAddress listen, List<InetAddress> relays, @Nullable Octets engineId) {
  public TrapSettings {
    relays = List.copyOf(relays);
    if (engineId != null
        && (engineId.length() < 5 || engineId.length() > UsmHeader.MAX_NAME_LENGTH)) {
      throw new IllegalArgumentException(
          "an engine id has 5 to 32 bytes, not " + engineId.length());
    }
  }

  public TrapSettings(InetSocketAddress listen) {
    this(listen, List.of(), null);
  }
}
