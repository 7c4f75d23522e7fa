package io.mibridge.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ForwardingServerCall;
import io.grpc.ForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.access.PeerTls;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Guards the peer port. It lets in only replicas, and only for shards that are held here, and gives
 * the gNMI service the client's own identity, narrowed to the shard.
 */
final class PeerGate implements ServerInterceptor {
  private final Member self;
  private final Coordinator coordinator;
  private final Authenticator authenticator;
  private final Set<Visit<?, ?>> subscriptions = ConcurrentHashMap.newKeySet();

  PeerGate(Member self, Coordinator coordinator, Authenticator authenticator) {
    this.self = self;
    this.coordinator = coordinator;
    this.authenticator = authenticator;
  }

  /** Ends a shard's subscriptions, so that polling stops and they go to the next owner. */
  void evict(int shard) {
    subscriptions.stream().filter(visit -> visit.shard == shard).forEach(Visit::moved);
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    String method = call.getMethodDescriptor().getFullMethodName();
    Visit<Q, R> visit = new Visit<>(call, shardOf(headers));
    try {
      if (!PeerTls.isPeer(call.getAttributes())) {
        throw Status.UNAUTHENTICATED
            .withDescription("this port is for replicas, with a certificate for " + PeerTls.NAME)
            .asRuntimeException();
      }
      if (method.equals(Protocol.OWNERS.getFullMethodName())) {
        return next.startCall(visit, headers);
      }
      if (method.equals(Protocol.SUBSCRIBE.getFullMethodName())) {
        // Listed before the check below, so that no eviction can fall between the two.
        subscriptions.add(visit);
        Context.current().addListener(ended -> subscriptions.remove(visit), Runnable::run);
      }
      boolean set = method.equals(Protocol.SET.getFullMethodName());
      Holding holding = coordinator.holding(visit.shard);
      if (holding == null || (set && !coordinator.takesSets(visit.shard))) {
        visit.moved();
        return new ServerCall.Listener<>() {};
      }
      if (set) {
        requireWritable(holding);
      }
      return Protocol.SERVICE.equals(call.getMethodDescriptor().getServiceName())
          ? next.startCall(visit, headers)
          : asClient(visit, headers, next);
    } catch (StatusRuntimeException e) {
      visit.close(e.getStatus(), new Metadata());
      return new ServerCall.Listener<>() {};
    }
  }

  private <Q, R> ServerCall.Listener<Q> asClient(
      Visit<Q, R> visit, Metadata headers, ServerCallHandler<Q, R> next) {
    byte[] user = headers.get(Protocol.USER);
    Caller caller =
        authenticator
            .vouchedFor(
                user == null ? "" : new String(user, UTF_8),
                headers.containsKey(Protocol.MAY_WRITE))
            .within(target -> self.shards().of(target) == visit.shard);
    return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
        Contexts.interceptCall(caller.into(Context.current()), visit, headers, next)) {
      @Override
      public void onComplete() {
        // The service does not know of an eviction, and lets go of its feeds when cancelled.
        if (visit.evicted) {
          super.onCancel();
        } else {
          super.onComplete();
        }
      }
    };
  }

  private void requireWritable(Holding holding) {
    String problem = coordinator.problem();
    String why = problem == null ? holding.refusal() : problem;
    if (why != null) {
      throw Status.UNAVAILABLE
          .withDescription(
              "replica %s cannot show that it still owns the target, so nothing was sent: %s"
                  .formatted(self.replica(), why))
          .asRuntimeException();
    }
  }

  private static int shardOf(Metadata headers) {
    String shard = headers.get(Protocol.SHARD);
    return shard != null && shard.matches("\\d{1,4}") ? Integer.parseInt(shard) : -1;
  }

  /** A call that both the service and an eviction may end. */
  private final class Visit<Q, R> extends ForwardingServerCall.SimpleForwardingServerCall<Q, R> {
    private final int shard;
    private volatile boolean evicted;
    private boolean closed;

    Visit(ServerCall<Q, R> call, int shard) {
      super(call);
      this.shard = shard;
    }

    @Override
    public synchronized void sendHeaders(Metadata headers) {
      if (!closed) {
        super.sendHeaders(headers);
      }
    }

    @Override
    public synchronized void sendMessage(R message) {
      if (!closed) {
        super.sendMessage(message);
      }
    }

    @Override
    public void close(Status status, Metadata trailers) {
      end(status, trailers, Protocol.ANSWERED);
    }

    void moved() {
      evicted = true;
      end(
          Status.UNAVAILABLE.withDescription(
              "replica " + self.replica() + " does not own shard " + shard),
          new Metadata(),
          Protocol.MOVED);
    }

    private synchronized void end(Status status, Metadata trailers, String verdict) {
      if (!closed) {
        closed = true;
        trailers.put(Protocol.VERDICT, verdict);
        super.close(status, trailers);
      }
    }
  }
}
