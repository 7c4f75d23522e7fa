package io.mibridge.gateway.device;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.agent.Rerooted;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.gateway.feed.Poller;
import io.mibridge.gateway.feed.Stagger;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.snmp.TrapHandler;
import io.mibridge.gateway.store.Attempt;
import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.gateway.store.Demand;
import io.mibridge.gateway.store.DeviceFacts;
import io.mibridge.gateway.store.Resolver;
import io.mibridge.gateway.trap.Arrival;
import io.mibridge.gateway.trap.Events;
import io.mibridge.gateway.trap.Rereads;
import io.mibridge.gateway.trap.TrapEffects;
import io.mibridge.gateway.trap.TrapInbox;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * One router. All its state changes in sequence on its loop: any thread may call these methods and
 * subscribe to their results, and the signals come on the loop.
 */
public final class Device implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Device.class);

  private final TargetConfig config;
  private volatile Trees trees;
  private final Limits limits;
  private final Loop loop;
  private final Scheduler scheduler;
  private final SnmpSession session;
  private final Rerooted roots;
  private final DeviceStats stats = new DeviceStats();
  private final AgentLink link;
  private final DeviceStatus status;
  private final DeviceFacts facts;
  private final ColumnStore store;
  private final Resolver resolver;
  private final Poller poller;
  private final OneShotReads oneShots;
  private final Rereads rereads;
  private final TrapEffects trapEffects;
  private final TrapInbox inbox;
  private final Events events;
  private final Transactions transactions;
  private final Housekeeping housekeeping;
  private final Sinks.Many<Boolean> reachable = Sinks.many().replay().latest();
  private Reachability.State logged = Reachability.State.UNKNOWN;

  public Device(
      TargetConfig config,
      SnmpSession session,
      Loop loop,
      Trees trees,
      Limits limits,
      Stagger stagger) {
    this.config = config;
    this.trees = trees;
    this.limits = limits;
    this.loop = loop;
    this.session = session;
    scheduler = Schedulers.fromExecutor(loop::execute);
    roots = new Rerooted(roots(config, trees));
    link = new AgentLink(config, roots.around(session), loop, stats, new LinkEvents());
    status = new DeviceStatus(link);
    DeviceTraits traits = new DeviceTraits(config.profile(), config.contexts(), config.charset());
    facts =
        new DeviceFacts(
            traits, new DeviceMemory(), () -> this.trees.mappings().profiles(), status::get);
    store = new ColumnStore(this::columnChanged);
    resolver = new Resolver(link, store, facts, limits);
    poller = new Poller(config, link, resolver, stagger);
    oneShots = new OneShotReads(link, resolver);
    rereads = new Rereads(loop, store, resolver, poller, config);
    trapEffects = new TrapEffects(link, store, poller, rereads);
    events = new Events(loop);
    inbox = new TrapInbox(loop, stats, limits.trapsPerSecond(), this::trapped, rereads::everything);
    transactions = new Transactions(loop, this::beginExclusive, this::endExclusive);
    housekeeping = new Housekeeping(loop, store, facts.memory(), poller, oneShots);
  }

  public String name() {
    return config.name();
  }

  public TargetConfig config() {
    return config;
  }

  public Loop loop() {
    return loop;
  }

  /** Runs tasks on the loop. It cannot delay them. */
  public Scheduler scheduler() {
    return scheduler;
  }

  public DeviceStats stats() {
    return stats;
  }

  public Reachability.State state() {
    return link.reachability().state();
  }

  public @Nullable SnmpException lastFailure() {
    return link.reachability().lastFailure();
  }

  /** The last known state, if there is one, then each change. */
  public Flux<Boolean> reachability() {
    return reachable.asFlux().distinctUntilChanged();
  }

  /**
   * Reads queries once, as of now. It walks no further ahead than the subscriber asks.
   *
   * @param patient whether a device that is known to be dead fails at once, without being tried
   */
  public Flux<Piece> read(List<Query> queries, boolean patient) {
    return onLoop(oneShots.read(queries, patient ? Priority.POLL : Priority.URGENT));
  }

  /** See {@link Poller#watch}. It completes when the device is closed. */
  public Flux<Batch> watch(FeedSpec spec, boolean patient) {
    return onLoop(
        spec.mode() == FeedSpec.Mode.EVENTS
            ? events.watch(spec.query())
            : poller.watch(spec, patient));
  }

  /** The name of the profile that the mappings choose for it. This may read the device. */
  public Mono<String> profile() {
    return onLoop(
        Mono.defer(
            () ->
                resolver.resolve(
                    Demand.fresh(
                        loop.now(), config.tuning().namesInterval().toNanos(), Priority.POLL),
                    view -> {
                      Reading reading = new Reading(view);
                      List<String> names = trees.mappings().profiles().of(reading);
                      String name =
                          names == null || names.isEmpty() ? Profiles.GENERIC : names.get(0);
                      return new Attempt<>(name, reading.missing());
                    })));
  }

  /** Runs work while nothing else is sent to the device. Once begun, it goes on if cancelled. */
  public <T> Mono<T> exclusively(Function<Exclusive, Mono<T>> work) {
    return onLoop(transactions.run(work));
  }

  /** Shows a text under {@code mibridge:/state}; null takes it away. */
  public void report(String leaf, @Nullable String text) {
    status.report(leaf, text);
    loop.execute(poller::statusChanged);
  }

  /** A leaf under {@code mibridge:/state}, as text. */
  public @Nullable String reported(String leaf) {
    Value value = status.get(leaf);
    return value == null ? null : value.text();
  }

  /** Reads traps by reloaded mappings from now on. Subscriptions bring their own. */
  public void use(Trees reloaded) {
    trees = reloaded;
  }

  /** Whether these MIBs have the modules of {@code module-roots} where the device's own do. */
  public boolean fits(Trees reloaded) {
    return roots(config, reloaded).equals(roots(config, trees));
  }

  public TrapHandler traps() {
    return inbox;
  }

  @Override
  public void close() {
    loop.execute(
        () -> {
          poller.close();
          rereads.close();
          events.close();
          housekeeping.stop();
          reachable.tryEmitComplete();
          session.close();
        });
  }

  private <T> Flux<T> onLoop(Flux<T> flux) {
    return Flux.defer(
        () -> {
          // A cancellation is on its way for a while, and a failure meanwhile concerns nobody.
          AtomicBoolean cancelled = new AtomicBoolean();
          return flux.subscribeOn(scheduler)
              .cancelOn(scheduler)
              .onErrorComplete(failure -> cancelled.get())
              .doOnCancel(() -> cancelled.set(true));
        });
  }

  private <T> Mono<T> onLoop(Mono<T> mono) {
    return onLoop(mono.flux()).singleOrEmpty();
  }

  private void columnChanged(ColumnId column, boolean rows) {
    poller.changed(column, rows);
    housekeeping.start();
  }

  private void trapped(Arrival arrival) {
    if (link.reachability().state() == Reachability.State.DOWN) {
      link.reachability().endBackoff();
      poller.reachabilityChanged();
    }
    Trees now = trees;
    Trap trap = roots.moved(arrival.trap());
    events.publish(arrival, trap, now.catalog());
    trapEffects.apply(trap, arrival.certain(), now.mappings(), now.catalog());
  }

  private Exclusive beginExclusive() {
    link.hold(true);
    inbox.pause(true);
    return new Exclusive(link, facts, limits);
  }

  private void endExclusive(Exclusive done) {
    for (Exclusive.Instance instance : done.changes()) {
      MibObject object = trees.catalog().nearest(instance.oid());
      if (object != null && object.syntax() != null) {
        ColumnId column = new ColumnId(instance.context(), object);
        Oid index = instance.oid().suffix(object.oid().length());
        rereads.row(column.family(), index);
        // The next Get must not take this row's name, or its absence, from the cache.
        store.outdate(column.family(), loop.now());
      }
    }
    inbox.pause(false);
    link.hold(false);
  }

  private static Map<Oid, Oid> roots(TargetConfig config, Trees trees) {
    Map<Oid, Oid> roots = new HashMap<>();
    config
        .moduleRoots()
        .forEach(
            (name, root) -> {
              MibModule module = Objects.requireNonNull(trees.catalog().module(name), name);
              roots.put(Mibs.rootOf(module), root);
            });
    return roots;
  }

  private final class LinkEvents implements AgentLink.Listener {
    @Override
    public void reachabilityChanged() {
      Reachability.State now = state();
      SnmpException failure = lastFailure();
      if (now == Reachability.State.DOWN && logged != now && failure != null) {
        LOG.warn("{} is unreachable: {}", name(), failure.getMessage());
      } else if (now == Reachability.State.UP && logged == Reachability.State.DOWN) {
        LOG.info("{} answers again", name());
      }
      if (now == Reachability.State.DOWN) {
        // It may come back with other indexes, and an uptime that does not show it.
        store.outdateAll(loop.now());
      }
      logged = now;
      poller.reachabilityChanged();
      reachable.tryEmitNext(now == Reachability.State.UP);
    }

    @Override
    public void restarted() {
      LOG.info("{} has restarted", name());
      stats.count(DeviceStats.Counter.RESTARTS);
      store.clear();
      facts.memory().clear();
      poller.reviewAll();
    }
  }
}
