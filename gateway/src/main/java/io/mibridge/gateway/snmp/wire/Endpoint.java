package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;

/**
 * Where an agent listens.
 *
 * @param host a name, or an IPv4 or IPv6 address
 * @param acceptOtherSources whether a reply may come from another address or port
 */
public record Endpoint(String host, int port, Credentials credentials, boolean acceptOtherSources) {
  public Endpoint {
    if (host.isBlank() || port < 1 || port > 65_535) {
      throw new IllegalArgumentException("'" + host + ":" + port + "' is not a host and port");
    }
  }

  @Override
  public String toString() {
    return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
  }
}
