package io.mibridge.gateway.snmp.wire;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The addresses of one agent. Names are resolved off the loop, and again after failures. */
final class Peer {
  private static final Duration LOOKUP_INTERVAL = Duration.ofSeconds(5);

  /** Failures in a row before an address that has worked gives way to the name's next one. */
  private static final int PATIENCE = 3;

  private final Endpoint endpoint;
  private final Dispatcher dispatcher;
  private final Runnable onLookup;
  private final @Nullable Throttle lookups;

  private volatile List<InetAddress> addresses = List.of();
  private @Nullable InetSocketAddress current;
  private boolean resolving;
  private int failuresLeft = 1;

  /** Calls {@code onLookup} on the loop after each lookup, whether it found anything or not. */
  Peer(Endpoint endpoint, Dispatcher dispatcher, Runnable onLookup) {
    this.endpoint = endpoint;
    this.dispatcher = dispatcher;
    this.onLookup = onLookup;
    // Netty would drop the zone of a link-local address, so that form goes to the JDK.
    InetAddress literal =
        endpoint.host().contains("%")
            ? null
            : NetUtil.createInetAddressFromIpAddressString(endpoint.host());
    this.lookups = literal == null ? new Throttle(LOOKUP_INTERVAL) : null;
    if (literal != null) {
      addresses = List.of(literal);
      current = new InetSocketAddress(literal, endpoint.port());
    }
  }

  boolean isName() {
    return lookups != null;
  }

  /** Any thread may call this. */
  List<InetAddress> addresses() {
    return addresses;
  }

  /** Where to send, or null while the name has never resolved. */
  @Nullable InetSocketAddress current() {
    return current;
  }

  /** Starts a lookup unless one ran a moment ago, and returns whether one is under way. */
  boolean resolve() {
    if (!resolving && lookups != null && lookups.tryPass(dispatcher.loop.now())) {
      resolving = true;
      dispatcher.shared.lookups.execute(
          () -> {
            List<InetAddress> found = lookUp();
            dispatcher.loop.execute(() -> resolved(found));
          });
    }
    return resolving;
  }

  void answered() {
    failuresLeft = PATIENCE;
  }

  void failed() {
    if (current != null && --failuresLeft == 0) {
      use((addresses.indexOf(current.getAddress()) + 1) % addresses.size());
    }
    resolve();
  }

  private List<InetAddress> lookUp() {
    try {
      return dispatcher.shared.names.lookUp(endpoint.host());
    } catch (UnknownHostException | IllegalArgumentException e) {
      return List.of();
    }
  }

  private void resolved(List<InetAddress> found) {
    resolving = false;
    // When the name service is down, the last known address is the best there is.
    if (!found.isEmpty()) {
      addresses = found;
      if (current == null || !found.contains(current.getAddress())) {
        use(0);
      }
    }
    onLookup.run();
  }

  private void use(int index) {
    current = new InetSocketAddress(addresses.get(index), endpoint.port());
    failuresLeft = 1;
  }
}
