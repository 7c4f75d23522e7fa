package io.mibridge.simulator.udp;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a device sends its notifications.
 *
 * @param principal the community, or the name of one of the device's users
 * @param source null for the device's own address and port
 */
public record Receiver(
    InetSocketAddress address, Kind kind, String principal, @Nullable InetAddress source) {

  public enum Kind {
    V1_TRAP,
    V2C_TRAP,
    V2C_INFORM,
    V3_TRAP,
    V3_INFORM;

    public boolean isV3() {
      return this == V3_TRAP || this == V3_INFORM;
    }

    boolean isInform() {
      return this == V2C_INFORM || this == V3_INFORM;
    }
  }

  public Receiver(InetSocketAddress address, Kind kind, String principal) {
    this(address, kind, principal, null);
  }

  /** Sends from another local address, as a router does from another interface. */
  public Receiver from(InetAddress other) {
    return new Receiver(address, kind, principal, other);
  }

  @Override
  public String toString() {
    return kind + " to " + address;
  }
}
