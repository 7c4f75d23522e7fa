package io.mibridge.gateway.config;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The TCP listeners seen so far, so that two on one port are caught before either opens. */
final class Listeners {
  private record Claim(InetSocketAddress address, String place) {
    boolean overlaps(InetSocketAddress other) {
      return address.equals(other)
          || address.getAddress().isAnyLocalAddress()
          || other.getAddress().isAnyLocalAddress();
    }
  }

  private final Map<Integer, List<Claim>> byPort = new HashMap<>();

  Optional<InetSocketAddress> claim(Setting listen) {
    Optional<InetSocketAddress> parsed = listen.as(Endpoint::listener);
    parsed.filter(address -> address.getPort() != 0).ifPresent(address -> add(address, listen));
    return parsed;
  }

  private void add(InetSocketAddress address, Setting listen) {
    List<Claim> claims = byPort.computeIfAbsent(address.getPort(), port -> new ArrayList<>());
    claims.stream()
        .filter(claim -> claim.overlaps(address))
        .findFirst()
        .ifPresentOrElse(
            claim ->
                listen.problem(
                    "port " + address.getPort() + " is already taken at " + claim.place()),
            () -> claims.add(new Claim(address, listen.place())));
  }
}
