package io.mibridge.gateway.gnmi;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.Change;
import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One Subscribe RPC. gRPC calls it in sequence; devices reach it only through its outbox. */
final class SubscribeCall extends ServerCall.Listener<SubscribeRequest> {
  /** Enough for a few polls of a router, so that a brief stall coalesces nothing. */
  private static final int SEND_BUFFER = 256 << 10;

  /** What is read of one device. */
  private record Share(Device device, List<FeedSpec> specs, List<Format> formats) {}

  private final ServerCall<SubscribeRequest, byte[]> call;
  private final RequestContext context;
  private final Outbox outbox;
  private final Disposable.Composite streams = Disposables.composite();
  private final Disposable.Swap round = Disposables.swap();
  private SubscriptionList.@Nullable Mode mode;
  private List<Share> shares = List.of();
  private boolean allTargets;

  /** Rounds asked for and not yet queued, plus one until the client half-closes. */
  private final AtomicInteger pollsOpen = new AtomicInteger(1);

  private final AtomicInteger pollsWaiting = new AtomicInteger();

  SubscribeCall(
      ServerCall<SubscribeRequest, byte[]> call,
      RequestContext context,
      Consumer<SubscribeCall> onEnd) {
    this.call = call;
    this.context = context;
    Serving serving = context.serving();
    outbox =
        new Outbox(
            call,
            serving.timers(),
            serving.limits().stuckSubscriber(),
            serving.stats(),
            () -> {
              streams.dispose();
              round.dispose();
              onEnd.accept(this);
            });
    call.setOnReadyThreshold(SEND_BUFFER);
    call.request(1);
  }

  void end(Status status) {
    outbox.close(status);
  }

  @Override
  public void onMessage(SubscribeRequest request) {
    try {
      if (mode == null) {
        start(request);
      } else if (request.hasPoll() && mode == SubscriptionList.Mode.POLL) {
        poll();
      } else {
        throw Statuses.invalid(
            request.hasPoll()
                ? "a Poll needs a subscription in POLL mode, and this one is " + mode
                : "this RPC already has its SubscriptionList; open another for other paths");
      }
      call.request(1);
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  @Override
  public void onHalfClose() {
    if (mode == null) {
      fail(Statuses.invalid("the client closed its side without sending a SubscriptionList"));
    } else if (mode == SubscriptionList.Mode.POLL) {
      pollDone();
    }
  }

  @Override
  public void onReady() {
    outbox.flush();
  }

  @Override
  public void onCancel() {
    outbox.abandon();
  }

  private void start(SubscribeRequest request) {
    if (!request.hasSubscribe()) {
      throw Statuses.invalid("the first message must be a SubscriptionList");
    }
    SubscriptionList list = request.getSubscribe();
    plan(list, context.compiler(list.getUseModelsList(), request.getExtensionList()));
    mode = list.getMode();
    call.sendHeaders(new Metadata());
    if (mode == SubscriptionList.Mode.STREAM) {
      stream(list.getUpdatesOnly());
    } else if (mode == SubscriptionList.Mode.ONCE) {
      Mono<Void> values = list.getUpdatesOnly() ? Mono.empty() : readAll();
      round.replace(values.subscribe(null, this::fail, this::syncAndFinish));
    } else if (list.getUpdatesOnly()) {
      outbox.sync();
    } else {
      poll();
    }
  }

  private void plan(SubscriptionList list, QueryCompiler compiler) {
    if (list.getMode() == SubscriptionList.Mode.UNRECOGNIZED) {
      throw Statuses.invalid("unknown list mode " + list.getModeValue());
    }
    if (list.getSubscriptionCount() == 0) {
      throw Statuses.invalid("the SubscriptionList has no subscription");
    }
    Paths.checkCount(list.getSubscriptionCount(), context.serving().limits());
    Encoding encoding = TypedValues.supported(list.getEncoding());
    Targets targets = context.targets(list.getPrefix());
    List<SubscribePlan.Strand> strands =
        SubscribePlan.of(list, compiler, targets, context.serving().gnmi());
    allTargets = targets.all();
    shares = new ArrayList<>();
    for (Device device : targets.devices()) {
      Share share =
          new Share(device, new ArrayList<>(strands.size()), new ArrayList<>(strands.size()));
      for (SubscribePlan.Strand strand : strands) {
        Query allowed = compiler.allowed(strand.spec().query(), device);
        if (!allowed.isEmpty()) {
          share.specs().add(strand.spec().of(allowed));
          share.formats().add(new Format(targets.echo(device), strand.origin(), encoding));
        }
      }
      shares.add(share);
    }
  }

  private void stream(boolean updatesOnly) {
    AtomicInteger unsynced = new AtomicInteger(1);
    Runnable synced =
        () -> {
          if (unsynced.decrementAndGet() == 0) {
            outbox.sync();
          }
        };
    for (Share share : shares) {
      // A client that watches mibridge:/state wants to hear that the device is silent.
      boolean patient =
          allTargets
              || share.specs().stream()
                  .anyMatch(it -> it.query().tree().origin() == Origin.MIBRIDGE);
      for (int i = 0; i < share.specs().size(); i++) {
        Outbox.Lane lane = new Outbox.Lane(share.formats().get(i));
        unsynced.incrementAndGet();
        streams.add(
            share
                .device()
                .watch(share.specs().get(i), patient)
                .subscribe(
                    batch -> {
                      if (!(updatesOnly && batch.isInitial())) {
                        outbox.add(lane, batch);
                      }
                      if (batch.isInitial()) {
                        synced.run();
                      }
                    },
                    failure -> fail(Statuses.naming(share.device(), failure))));
      }
    }
    synced.run();
  }

  /** Polls are answered one after another, each with all values and a sync. */
  private void poll() {
    pollsOpen.incrementAndGet();
    if (pollsWaiting.getAndIncrement() == 0) {
      Flux<Void> rounds =
          Mono.defer(this::readAll)
              .doOnSuccess(
                  none -> {
                    outbox.sync();
                    pollDone();
                  })
              .repeat(() -> pollsWaiting.decrementAndGet() > 0);
      round.replace(rounds.subscribe(null, this::fail));
    }
  }

  private void pollDone() {
    if (pollsOpen.decrementAndGet() == 0) {
      outbox.finish();
    }
  }

  private Mono<Void> readAll() {
    return Flux.fromIterable(shares).flatMap(this::read, RequestContext.DEVICES_AT_ONCE, 1).then();
  }

  private Mono<Void> read(Share share) {
    List<Query> queries = share.specs().stream().map(FeedSpec::query).toList();
    return RequestContext.read(share.device(), queries, allTargets)
        .concatMap(
            piece ->
                outbox.send(
                    share.formats().get(piece.query()),
                    new Batch(piece.entries().stream().map(Change::of).toList(), true)),
            1)
        .then();
  }

  private void syncAndFinish() {
    outbox.sync();
    outbox.finish();
  }

  private void fail(Throwable failure) {
    outbox.close(Statuses.of(failure));
  }
}
