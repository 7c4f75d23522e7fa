package io.mibridge.gateway.cluster;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscriptionList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * One client's Subscribe RPC, served from the owners. It asks them for no more than the client
 * takes, so a slow client's updates coalesce at the owners, as they would without a cluster.
 */
final class RelayedSubscription extends ServerCall.Listener<SubscribeRequest> {
  private static final int SEND_BUFFER = 256 << 10;
  private static final int PREFETCH = 32;

  private final ServerCall<SubscribeRequest, byte[]> call;
  private final Destination.Origin origin;
  private final Sender sender = new Sender();

  /** Holds one Poll at most, as the next message is not read until this one has its turn. */
  private final Sinks.Many<Boolean> polls = Sinks.many().unicast().onBackpressureBuffer();

  private SubscriptionList.@Nullable Mode mode;

  RelayedSubscription(ServerCall<SubscribeRequest, byte[]> call, Destination.Origin origin) {
    this.call = call;
    this.origin = origin;
    call.setOnReadyThreshold(SEND_BUFFER);
    call.request(1);
  }

  void end(Status status) {
    sender.close(status);
  }

  @Override
  public void onMessage(SubscribeRequest request) {
    try {
      if (mode == null) {
        start(request);
        call.request(1);
      } else if (request.hasPoll() && mode == SubscriptionList.Mode.POLL) {
        Sinks.EmitResult unused = polls.tryEmitNext(true);
      } else {
        throw Statuses.invalid(
            request.hasPoll()
                ? "a Poll needs a subscription in POLL mode, and this one is " + mode
                : "this RPC already has its SubscriptionList; open another for other paths");
      }
    } catch (RuntimeException e) {
      end(Rpc.statusOf(e));
    }
  }

  @Override
  public void onHalfClose() {
    if (mode == null) {
      end(
          Status.INVALID_ARGUMENT.withDescription(
              "the client closed its side without sending a SubscriptionList"));
    }
    Sinks.EmitResult unused = polls.tryEmitComplete();
  }

  @Override
  public void onReady() {
    sender.pull();
  }

  @Override
  public void onCancel() {
    end(Status.CANCELLED);
  }

  private void start(SubscribeRequest request) {
    if (!request.hasSubscribe()) {
      throw Statuses.invalid("the first message must be a SubscriptionList");
    }
    SubscriptionList list = request.getSubscribe();
    Destination destination = origin.of(list.getPrefix());
    mode = list.getMode();
    sender.open();
    Flux<byte[]> responses =
        switch (list.getMode()) {
          case STREAM -> stream(request, destination);
          case POLL -> polled(request, destination.routes());
          default -> round(request.toByteArray(), destination.routes());
        };
    responses.subscribe(sender);
  }

  private static Flux<byte[]> stream(SubscribeRequest request, Destination destination) {
    SubscribeRequest.Builder everything = request.toBuilder();
    everything.getSubscribeBuilder().setUpdatesOnly(false);
    byte[] upstream = everything.build().toByteArray();
    boolean updatesOnly = request.getSubscribe().getUpdatesOnly();
    List<Route> routes = destination.routes();
    AtomicInteger unsynced = new AtomicInteger(routes.size());
    return Flux.fromIterable(routes)
        .flatMap(
            route -> new Leg(route, destination.target(), upstream, updatesOnly).responses(),
            routes.size(),
            PREFETCH)
        .filter(response -> !isSync(response) || unsynced.decrementAndGet() == 0);
  }

  /** Each Poll is a ONCE at the owners of that moment. */
  private Flux<byte[]> polled(SubscribeRequest request, List<Route> routes) {
    SubscribeRequest.Builder once = request.toBuilder();
    once.getSubscribeBuilder().setMode(SubscriptionList.Mode.ONCE);
    byte[] first = once.build().toByteArray();
    once.getSubscribeBuilder().setUpdatesOnly(false);
    byte[] later = once.build().toByteArray();
    return round(first, routes)
        .concatWith(
            polls.asFlux().concatMap(poll -> round(later, routes).doFirst(() -> call.request(1))));
  }

  private static Flux<byte[]> round(byte[] once, List<Route> routes) {
    return Flux.fromIterable(routes)
        .flatMap(
            route -> route.toOwner(Protocol.SUBSCRIBE, once, PeerFailure::isPassing),
            routes.size(),
            PREFETCH)
        .filter(response -> !isSync(response))
        .concatWith(Mono.just(Leg.SYNC));
  }

  private static boolean isSync(byte[] response) {
    return Arrays.equals(response, Leg.SYNC);
  }

  /** Writes to the client while gRPC's flow control allows. */
  private final class Sender extends BaseSubscriber<byte[]> {
    private boolean asked = true;
    private boolean closed;

    @Override
    protected void hookOnSubscribe(Subscription subscription) {
      request(1);
    }

    @Override
    protected void hookOnNext(byte[] response) {
      synchronized (this) {
        asked = false;
        if (!closed) {
          call.sendMessage(response);
        }
      }
      pull();
    }

    @Override
    protected void hookOnComplete() {
      close(Status.OK);
    }

    @Override
    protected void hookOnError(Throwable failure) {
      close(Rpc.statusOf(failure));
    }

    synchronized void open() {
      if (!closed) {
        call.sendHeaders(new Metadata());
      }
    }

    void pull() {
      synchronized (this) {
        if (asked || closed || !call.isReady()) {
          return;
        }
        asked = true;
      }
      request(1);
    }

    void close(Status status) {
      synchronized (this) {
        if (!closed) {
          closed = true;
          call.close(status, new Metadata());
        }
      }
      cancel();
    }
  }
}
