package io.mibridge.gateway.snmp.wire;

import java.net.InetSocketAddress;
import java.util.function.Consumer;

/** The sending half of a socket. */
@FunctionalInterface
interface DatagramSender {
  /** Sends, or tells {@code onFailure} why the datagram did not leave. */
  void send(byte[] datagram, InetSocketAddress to, Consumer<String> onFailure);
}
