package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules that say which devices a notification belongs to. */
final class Attribution {
  /** The most keys that one datagram can make the receiver try. */
  static final int MAX_KEYS_TRIED = 32;

  private final TrapDirectory directory;
  private final Set<InetAddress> relays;

  Attribution(TrapDirectory directory, List<InetAddress> relays) {
    this.directory = directory;
    this.relays = Set.copyOf(relays);
  }

  boolean isRelay(InetSocketAddress from) {
    return relays.contains(from.getAddress());
  }

  boolean isKnown(InetSocketAddress from) {
    return isRelay(from) || directory.knows(from.getAddress());
  }

  /** What to count a notification as that matched no device. */
  TrapOutcome failure(InetSocketAddress from, @Nullable InetAddress embedded) {
    InetAddress origin = embedded != null && isRelay(from) ? embedded : from.getAddress();
    return directory.knows(origin) ? TrapOutcome.WRONG_CREDENTIALS : TrapOutcome.UNATTRIBUTED;
  }

  /** The credentials that an SNMPv3 message may have been made with, likeliest first. */
  Collection<Credentials.Usm> candidates(InetSocketAddress from, UsmHeader header) {
    Set<Credentials.Usm> found = new LinkedHashSet<>();
    InetAddress address = from.getAddress();
    for (Place place :
        List.of(
            Place.of(address, from.getPort()),
            Place.of(address, header.engine()),
            Place.of(header.engine()),
            Place.of(address))) {
      directory.collectUsers(place, header.user(), found, MAX_KEYS_TRIED);
    }
    if (isRelay(from)) {
      directory.collectUsers(Place.ANYWHERE, header.user(), found, MAX_KEYS_TRIED);
    }
    return found;
  }

  /** Goes by address: the embedded one from a relay, and otherwise the packet's. */
  List<Registration> byAddress(
      InetSocketAddress from, @Nullable InetAddress embedded, Object proof) {
    if (embedded != null && isRelay(from)) {
      return directory.find(Place.of(embedded), proof);
    }
    List<Registration> exact = directory.find(Place.of(from.getAddress(), from.getPort()), proof);
    return exact.isEmpty() ? directory.find(Place.of(from.getAddress()), proof) : exact;
  }

  /** Goes by address and the sender's engine id, which an SNMPv3 trap has and an inform has not. */
  List<Registration> byEngine(
      InetSocketAddress from, @Nullable InetAddress embedded, Credentials.Usm user, Octets engine) {
    if (embedded != null && isRelay(from)) {
      return byAddress(from, embedded, user);
    }
    List<Registration> exact =
        plausible(directory.find(Place.of(from.getAddress(), from.getPort()), user), user, engine);
    if (exact.isEmpty()) {
      exact = directory.find(Place.of(from.getAddress(), engine), user);
    }
    if (exact.isEmpty()) {
      exact = plausible(directory.find(Place.of(from.getAddress()), user), user, engine);
    }
    // Engine ids are public and not always unique, so they count last, and only with a key.
    return exact.isEmpty() && user.auth() != null ? directory.find(Place.of(engine), user) : exact;
  }

  /**
   * A device may have taken a new engine id since it was polled. But one that is another device's
   * means that device's trap under a false address.
   */
  private List<Registration> plausible(
      List<Registration> devices, Credentials.Usm user, Octets engine) {
    boolean unclaimed = !directory.has(Place.of(engine), user);
    return devices.stream()
        .filter(device -> device.mayHave(engine) || (unclaimed && device.source.engineId() == null))
        .toList();
  }
}
