package io.mibridge.gateway.gnmi;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.Change;
import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.mapping.read.PathException;
import io.mibridge.mapping.read.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * One Subscribe RPC. gRPC calls it in sequence, and a reload at any time; devices reach it only
 * through its outbox.
 */
final class SubscribeCall extends ServerCall.Listener<SubscribeRequest> {
  /** Enough for a few polls of a router, so that a brief stall coalesces nothing. */
  private static final int SEND_BUFFER = 256 << 10;

  /** Routers are polled in groups, and each time the buffer fills, another thread must resume. */
  private static final int FLEET_SEND_BUFFER = 1 << 20;

  /** The request as it resolves in one configuration. */
  private record Plan(RequestContext context, Targets targets, List<Share> shares) {}

  private final ServerCall<SubscribeRequest, byte[]> call;
  private final Supplier<RequestContext> context;
  private final Outbox outbox;
  private final Streams streams;
  private final Disposable.Swap round = Disposables.swap();
  private SubscriptionList.@Nullable Mode mode;
  private SubscribeRequest request = SubscribeRequest.getDefaultInstance();
  private volatile @Nullable Plan plan;
  private long since;

  /** Rounds asked for and not yet queued, plus one until the client half-closes. */
  private final AtomicInteger pollsOpen = new AtomicInteger(1);

  private final AtomicInteger pollsWaiting = new AtomicInteger();

  /** {@code context} gives the configuration in force, or throws if the caller is no user of it. */
  SubscribeCall(
      ServerCall<SubscribeRequest, byte[]> call,
      Serving serving,
      Supplier<RequestContext> context,
      Consumer<SubscribeCall> onEnd) {
    this.call = call;
    this.context = context;
    outbox =
        new Outbox(
            call,
            serving.timers(),
            serving.limits().stuckSubscriber(),
            serving.stats(),
            () -> ended(onEnd));
    streams = new Streams(outbox, this::fail);
    call.request(1);
  }

  void end(Status status) {
    outbox.close(status);
  }

  /** Takes up other devices, mappings or rights. It ends the call if it would lose a leaf. */
  synchronized void follow() {
    Plan before = plan;
    if (before == null) {
      return;
    }
    try {
      RequestContext now = context.get();
      if (!affects(now, before)) {
        plan = new Plan(now, before.targets(), before.shares());
        return;
      }
      Plan after = plan(now, targetsNow(now, before.targets()));
      refuseLoss(before, after);
      plan = after;
      if (mode == SubscriptionList.Mode.STREAM) {
        streams.follow(after.shares(), after.targets().all(), false);
      }
    } catch (PathException e) {
      end(Status.UNAVAILABLE.withDescription("after a reload: " + Statuses.of(e).getDescription()));
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  /** This subscription, if it reads a device. */
  @Nullable Subscribed describe(Device device) {
    Plan now = plan;
    if (now == null || now.shares().stream().noneMatch(share -> share.device().equals(device))) {
      return null;
    }
    SubscriptionList list = request.getSubscribe();
    return new Subscribed(
        now.context().caller().name(),
        list.getMode().name(),
        now.targets().all(),
        list.getSubscriptionList().stream().map(one -> Subscribed.spell(list, one)).toList(),
        since);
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

  private void ended(Consumer<SubscribeCall> onEnd) {
    streams.dispose();
    round.dispose();
    onEnd.accept(this);
  }

  private synchronized void start(SubscribeRequest request) {
    if (!request.hasSubscribe()) {
      throw Statuses.invalid("the first message must be a SubscriptionList");
    }
    SubscriptionList list = request.getSubscribe();
    RequestContext now = context.get();
    check(list, now.serving().limits());
    this.request = request;
    since = now.serving().timers().toEpoch(now.serving().timers().now());
    Plan first = plan(now, now.targets(list.getPrefix()));
    plan = first;
    mode = list.getMode();
    call.setOnReadyThreshold(first.targets().all() ? FLEET_SEND_BUFFER : SEND_BUFFER);
    call.sendHeaders(new Metadata());
    if (mode == SubscriptionList.Mode.STREAM) {
      streams.follow(first.shares(), first.targets().all(), list.getUpdatesOnly());
    } else if (mode == SubscriptionList.Mode.ONCE) {
      Mono<Void> values = list.getUpdatesOnly() ? Mono.empty() : readAll();
      round.replace(values.subscribe(null, this::fail, this::syncAndFinish));
    } else if (list.getUpdatesOnly()) {
      outbox.sync();
    } else {
      poll();
    }
  }

  private static void check(SubscriptionList list, Limits limits) {
    if (list.getMode() == SubscriptionList.Mode.UNRECOGNIZED) {
      throw Statuses.invalid("unknown list mode " + list.getModeValue());
    }
    if (list.getSubscriptionCount() == 0) {
      throw Statuses.invalid("the SubscriptionList has no subscription");
    }
    Paths.checkCount(list.getSubscriptionCount(), limits);
  }

  private Plan plan(RequestContext context, Targets targets) {
    SubscriptionList list = request.getSubscribe();
    QueryCompiler compiler = context.compiler(list.getUseModelsList(), request.getExtensionList());
    Encoding encoding = TypedValues.supported(list.getEncoding());
    List<SubscribePlan.Strand> strands =
        SubscribePlan.of(list, compiler, targets, context.serving().gnmi());
    List<Share> shares = new ArrayList<>();
    for (Device device : targets.devices()) {
      Share share =
          new Share(device, new ArrayList<>(strands.size()), new ArrayList<>(strands.size()));
      for (SubscribePlan.Strand strand : strands) {
        Query allowed = compiler.allowed(strand.spec().query(), device);
        if (!allowed.isEmpty()) {
          share.specs().add(strand.spec().of(allowed));
          share.formats().add(strand.format(targets.echo(device), encoding));
        }
      }
      shares.add(share);
    }
    return new Plan(context, targets, shares);
  }

  private static boolean affects(RequestContext now, Plan before) {
    RequestContext then = before.context();
    Fleet fleet = now.serving().fleet();
    return !now.serving().trees().equals(then.serving().trees())
        || !now.caller().hasRightsOf(then.caller())
        || (before.targets().all() && !fleet.equals(then.serving().fleet()))
        || before.shares().stream()
            .anyMatch(share -> !share.device().equals(fleet.device(share.device().name())));
  }

  /**
   * A client of one device that is replaced must start afresh, as it would with a router that
   * rebooted. A client of many should not have to.
   */
  private Targets targetsNow(RequestContext now, Targets before) {
    Fleet fleet = now.serving().fleet();
    if (before.all()) {
      return Targets.choose(before.requested(), Targets.ALL, fleet, now.caller());
    }
    String name = before.devices().get(0).name();
    Device device = fleet.device(name);
    if (device == null) {
      streams.follow(List.of(), false, false);
      throw Statuses.error(Status.Code.NOT_FOUND, "target '" + name + "' has been removed");
    }
    if (!device.equals(before.devices().get(0))) {
      throw Statuses.error(
          Status.Code.UNAVAILABLE, "target '" + name + "' has new settings; subscribe again");
    }
    return Targets.choose(before.requested(), name, fleet, now.caller());
  }

  /** A leaf that just stopped would look unchanged for ever, and a delete of it would be false. */
  private static void refuseLoss(Plan before, Plan after) {
    Map<String, Share> kept = new HashMap<>();
    after.shares().forEach(share -> kept.put(share.device().name(), share));
    Narrowing narrowing = new Narrowing();
    for (Share share : before.shares()) {
      String name = share.device().name();
      Share next = kept.getOrDefault(name, new Share(share.device(), List.of(), List.of()));
      if (after.context().serving().fleet().device(name) != null && narrowing.loses(share, next)) {
        Caller caller = after.context().caller();
        throw caller.reads(name).equals(before.context().caller().reads(name))
            ? Statuses.error(
                Status.Code.UNAVAILABLE, "after a reload, some of these leaves are not served")
            : Statuses.error(
                Status.Code.PERMISSION_DENIED,
                "user '" + caller + "' may no longer read all of this on target '" + name + "'");
      }
    }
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
    Plan now = Objects.requireNonNull(plan);
    return Flux.fromIterable(now.shares())
        .flatMap(share -> read(share, now.targets().all()), RequestContext.DEVICES_AT_ONCE, 1)
        .then();
  }

  private Mono<Void> read(Share share, boolean allTargets) {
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
