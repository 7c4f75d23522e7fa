package io.mibridge.gateway.cluster;

import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ConnectivityState;
import io.grpc.Context;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.mibridge.gateway.access.PeerTls;
import io.mibridge.gateway.config.Endpoint;
import io.mibridge.gateway.config.TlsConfig;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Connections to the replicas that own shards, this one included. Thread-safe. */
final class Peers implements AutoCloseable {
  /** The shortest that gRPC allows. It bounds the wait for a replica that has frozen. */
  static final Duration PING = Duration.ofSeconds(10);

  private static final Duration PING_TIMEOUT = Duration.ofSeconds(10);
  private static final Duration REDIAL = Duration.ofSeconds(1);

  private record Connection(ManagedChannel channel, Moment opened) {}

  private final TlsConfig tls;
  private final Map<String, Connection> byHolder = new HashMap<>();

  Peers(TlsConfig tls) {
    this.tls = tls;
  }

  /** Sends one message and gives the answers as they are asked for, or a {@link PeerFailure}. */
  Flux<byte[]> call(
      Owner owner, MethodDescriptor<byte[], byte[]> method, Metadata headers, byte[] request) {
    return Flux.create(
        sink -> {
          ClientCall<byte[], byte[]> call;
          // This thread may be inside another call, whose end must not cancel this one.
          Context outer = Context.ROOT.attach();
          try {
            call = channel(owner).newCall(method, CallOptions.DEFAULT);
          } catch (RuntimeException e) {
            sink.error(PeerFailure.ofTransport(owner, Status.UNAVAILABLE.withCause(e)));
            return;
          } finally {
            Context.ROOT.detach(outer);
          }
          call.start(new Answers(owner, sink), headers);
          call.sendMessage(request);
          call.halfClose();
          sink.onCancel(() -> call.cancel("no longer wanted", null));
          sink.onRequest(count -> call.request((int) Math.min(count, Integer.MAX_VALUE / 2)));
        });
  }

  /** Closes the connections to all others, once their calls have ended. */
  synchronized void retain(Collection<Owner> owners) {
    Set<String> holders = owners.stream().map(Owner::holder).collect(Collectors.toSet());
    byHolder.forEach(
        (holder, connection) -> {
          if (!holders.contains(holder)) {
            connection.channel().shutdown();
          }
        });
    byHolder.keySet().retainAll(holders);
  }

  @Override
  public synchronized void close() {
    byHolder.values().forEach(connection -> connection.channel().shutdownNow());
  }

  private synchronized ManagedChannel channel(Owner owner) {
    Connection known = byHolder.get(owner.holder());
    if (known != null) {
      boolean failed = known.channel().getState(false) == ConnectivityState.TRANSIENT_FAILURE;
      if (!failed || !Moment.now().isSurelyPast(known.opened(), REDIAL)) {
        return known.channel();
      }
      // A new channel has no long backoff, and reads the certificates anew.
      known.channel().shutdown();
    }
    ManagedChannel channel =
        NettyChannelBuilder.forAddress(Endpoint.listener(owner.address()))
            .sslContext(PeerTls.client(tls))
            .overrideAuthority(PeerTls.NAME)
            .directExecutor()
            .disableRetry()
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .keepAliveTime(PING.toSeconds(), TimeUnit.SECONDS)
            .keepAliveTimeout(PING_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
            .build();
    byHolder.put(owner.holder(), new Connection(channel, Moment.now()));
    return channel;
  }

  private static final class Answers extends ClientCall.Listener<byte[]> {
    private final Owner owner;
    private final FluxSink<byte[]> sink;

    Answers(Owner owner, FluxSink<byte[]> sink) {
      this.owner = owner;
      this.sink = sink;
    }

    @Override
    public void onMessage(byte[] message) {
      sink.next(message);
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      String verdict = trailers.get(Protocol.VERDICT);
      if (status.isOk()) {
        sink.complete();
      } else if (sink.isCancelled()) {
        return;
      } else if (verdict == null) {
        sink.error(PeerFailure.ofTransport(owner, status));
      } else {
        boolean moved = verdict.equals(Protocol.MOVED);
        sink.error(
            new PeerFailure(
                moved ? PeerFailure.Kind.UNDELIVERED : PeerFailure.Kind.ANSWERED, status));
      }
    }
  }
}
