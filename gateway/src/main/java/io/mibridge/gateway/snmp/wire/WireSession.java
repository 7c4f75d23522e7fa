package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException.Kind;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.WriteFence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/** The state of the wire to one agent. It changes on the loop; calls from elsewhere move there. */
final class WireSession implements SnmpSession {
  private static final Duration REFRESH_INTERVAL = Duration.ofSeconds(60);
  private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(5);

  final Endpoint endpoint;
  final Dispatcher dispatcher;
  final Peer peer;
  final WriteFence fence;

  private final @Nullable UsmState usm;
  private final List<Exchange> exchanges = new ArrayList<>(1);
  private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
  private boolean refreshing;
  private boolean closed;

  WireSession(Endpoint endpoint, Dispatcher dispatcher) {
    this(endpoint, dispatcher, WriteFence.OPEN);
  }

  WireSession(Endpoint endpoint, Dispatcher dispatcher, WriteFence fence) {
    this.fence = fence;
    this.endpoint = endpoint;
    this.dispatcher = dispatcher;
    this.peer = new Peer(endpoint, dispatcher, this::lookedUp);
    this.usm =
        endpoint.credentials() instanceof Credentials.Usm user
            ? new UsmState(user, endpoint, dispatcher.shared, this::tellWatchers)
            : null;
  }

  @Override
  public Mono<Response> send(Request request, Duration timeout) {
    return Mono.create(sink -> dispatcher.confined.execute(() -> start(request, timeout, sink)));
  }

  @Override
  public void close() {
    dispatcher.confined.execute(
        () -> {
          closed = true;
          List.copyOf(exchanges).forEach(Exchange::abort);
          if (usm != null) {
            usm.release();
          }
        });
  }

  /** The agent's engine, once an authenticated reply has confirmed it. Any thread may call this. */
  @Nullable RemoteEngine confirmedEngine() {
    RemoteEngine engine = usm == null ? null : usm.engine();
    return engine != null && engine.confirmed() ? engine : null;
  }

  /**
   * Calls back when the addresses or the engine id may have changed. While watched, a host name is
   * kept resolved even if nothing is polled. Any thread may call this.
   */
  Disposable watch(Runnable watcher) {
    watchers.add(watcher);
    if (peer.isName()) {
      dispatcher.confined.execute(
          () -> {
            if (!refreshing) {
              refresh();
            }
          });
    }
    return () -> watchers.remove(watcher);
  }

  /** Reads the engine's clock with a request, at a limited rate. Any thread may call this. */
  void checkClock() {
    if (usm != null && usm.mayCheckClock(dispatcher.loop.now())) {
      send(UsmExchange.PROBE, PROBE_TIMEOUT).onErrorComplete().subscribe();
    }
  }

  void finished(Exchange exchange) {
    exchanges.remove(exchange);
  }

  private void start(Request request, Duration timeout, MonoSink<Response> sink) {
    Exchange exchange =
        usm == null
            ? new CommunityExchange(this, request, timeout, sink)
            : new UsmExchange(this, usm, request, timeout, sink);
    if (closed) {
      exchange.fail(Kind.NOT_SENT, "the session to " + endpoint + " is closed");
      return;
    }
    exchanges.add(exchange);
    sink.onCancel(() -> dispatcher.confined.execute(exchange::finish));
    exchange.start();
  }

  private void refresh() {
    refreshing = !closed && !watchers.isEmpty();
    if (refreshing) {
      peer.resolve();
      dispatcher.loop.schedule(this::refresh, REFRESH_INTERVAL.toNanos());
    }
  }

  private void lookedUp() {
    tellWatchers();
    List.copyOf(exchanges).forEach(Exchange::lookedUp);
  }

  private void tellWatchers() {
    watchers.forEach(Runnable::run);
  }
}
