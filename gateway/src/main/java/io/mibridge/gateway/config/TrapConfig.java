package io.mibridge.gateway.config;

import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The receiver of traps and informs.
 *
 * @param relays forwarders, whose word on a notification's original sender is believed
 * @param engineId the receiver's own, to which SNMPv3 informs are addressed
 */
public record TrapConfig(
    InetSocketAddress listen, List<InetAddress> relays, @Nullable Octets engineId) {
  public TrapConfig {
    relays = List.copyOf(relays);
  }
}
