package io.mibridge.gateway.snmp;

/** A community, key or password. It prints masked, so that it cannot reach a log by accident. */
public record Secret(String reveal) {
  @Override
  public String toString() {
    return "<secret>";
  }
}
