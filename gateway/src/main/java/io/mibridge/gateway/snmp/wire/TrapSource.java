package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to recognise one device's notifications.
 *
 * @param session as {@link SnmpStack#open} returned it; it knows the address and the engine
 * @param extraAddresses other addresses that the device sends from
 * @param credentials all that its notifications may carry: usually those that it is polled with
 * @param engineId if given, SNMPv3 traps must come from this engine
 */
public record TrapSource(
    String name,
    SnmpSession session,
    List<InetAddress> extraAddresses,
    List<Credentials> credentials,
    @Nullable Octets engineId) {
  public TrapSource {
    extraAddresses = List.copyOf(extraAddresses);
    credentials = List.copyOf(credentials);
  }

  public TrapSource(String name, SnmpSession session, Credentials credentials) {
    this(name, session, List.of(), List.of(credentials), null);
  }
}
