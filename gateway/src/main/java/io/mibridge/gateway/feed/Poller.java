package io.mibridge.gateway.feed;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.gateway.store.Demand;
import io.mibridge.gateway.store.Resolver;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.schema.Origin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** All feeds of one device, on one timer. With no feed there is no timer, and nothing is polled. */
public final class Poller implements ColumnStore.Listener {
  /** A joiner takes values this old from other subscribers' reads, so a crowd costs one read. */
  private static final long JOIN_AGE = TimeUnit.SECONDS.toNanos(1);

  /** A joiner of running samples takes the last one, up to this age. */
  private static final long SAMPLE_JOIN_AGE = TimeUnit.SECONDS.toNanos(10);

  private static final long CATCH_UP_SPACING = TimeUnit.SECONDS.toNanos(1);

  private final TargetConfig config;
  private final AgentLink link;
  private final Loop loop;
  private final Resolver resolver;
  private final Stagger stagger;
  private final Map<FeedSpec, Feed> feeds = new LinkedHashMap<>(2);
  private final Set<Feed> toReview = new LinkedHashSet<>(1);
  private Disposable timer = Disposables.disposed();
  private long phase;

  public Poller(TargetConfig config, AgentLink link, Resolver resolver, Stagger stagger) {
    this.config = config;
    this.link = link;
    this.loop = link.loop();
    this.resolver = resolver;
    this.stagger = stagger;
    stagger.countDevices(1);
  }

  /**
   * First values, then samples or changes. It does not wait for demand: a subscriber that may fall
   * behind must take everything and coalesce.
   *
   * @param patient whether to start with no values, instead of failing, if the device is silent
   */
  public Flux<Batch> watch(FeedSpec spec, boolean patient) {
    return Flux.push(
        sink -> {
          Audience.Member member = new Audience.Member(sink, patient);
          Feed feed = join(spec, member);
          sink.onDispose(() -> leave(feed, member));
        },
        FluxSink.OverflowStrategy.ERROR);
  }

  /** What is subscribed to. */
  public List<FeedSpec> specs() {
    return List.copyOf(feeds.keySet());
  }

  /** The columns that ON_CHANGE subscribers depend on. */
  public Set<ColumnId> watched() {
    Set<ColumnId> columns = new HashSet<>();
    feeds.values().stream()
        .filter(Feed::isOnChange)
        .forEach(feed -> columns.addAll(feed.touched()));
    return columns;
  }

  public boolean isIdle() {
    return feeds.values().stream().noneMatch(Feed::isReading);
  }

  /** A change may have gone unread, so ON_CHANGE feeds poll as soon as they can. */
  public void missedAChange() {
    feeds.values().forEach(Feed::fallBehind);
    arm();
  }

  public boolean needs(ColumnId column) {
    return feeds.values().stream().anyMatch(feed -> feed.touched().contains(column));
  }

  @Override
  public void changed(ColumnId column, boolean rows) {
    if (rows) {
      ColumnId.Family family = column.family();
      review(feed -> feed.touched().stream().anyMatch(id -> id.family().equals(family)));
    } else {
      review(feed -> feed.touched().contains(column));
    }
  }

  /** Tells ON_CHANGE subscribers at once of a value that a trap has proven. */
  public void proven(List<CellId> cells) {
    for (Feed feed : List.copyOf(feeds.values())) {
      if (feed.isOnChange() && feed.touchesAny(cells)) {
        feed.publishNow(cells);
      }
    }
  }

  /** Catches up with proofs that came too fast to be published one by one. */
  public void reviewUnpublished() {
    review(Feed::hasUnpublished);
  }

  /** Whether an ON_CHANGE feed is on its first read. */
  public boolean isStarting() {
    return feeds.values().stream().anyMatch(feed -> feed.isOnChange() && feed.isStarting());
  }

  public void reviewAll() {
    review(feed -> true);
  }

  /** The gateway's view of the device has changed. */
  public void statusChanged() {
    review(feed -> feed.spec().query().tree().origin() == Origin.MIBRIDGE);
  }

  /** Whatever changed while a device was silent is read as soon as it answers again. */
  public void reachabilityChanged() {
    statusChanged();
    if (link.reachability().state() == Reachability.State.DOWN) {
      missedAChange();
    } else {
      arm();
    }
  }

  public void close() {
    stagger.countDevices(-1);
    List.copyOf(feeds.values()).forEach(feed -> feed.audience().end());
  }

  private Feed join(FeedSpec spec, Audience.Member member) {
    long now = loop.now();
    long period = spec.interval() > 0 ? spec.interval() : config.reconcileInterval().toNanos();
    Feed feed = feeds.get(spec);
    long age = feeds.isEmpty() ? 0 : JOIN_AGE;
    if (feed == null) {
      if (feeds.isEmpty()) {
        phase = stagger.phase(loop, period);
      }
      Schedule schedule = new Schedule(phase, period, spec.heartbeat(), now);
      feed = new Feed(spec, schedule, resolver, loop, link.stats(), this::arm);
      feeds.put(spec, feed);
      arm();
    } else if (!feed.isOnChange()) {
      age = Math.min(period, SAMPLE_JOIN_AGE);
    }
    feed.audience().add(member);
    // One dead device among many must not hold up the sync, so it is left to its backoff.
    feed.welcome(demand(now, member.patient() ? Priority.POLL : Priority.URGENT).acceptingAge(age));
    return feed;
  }

  private void leave(Feed feed, Audience.Member member) {
    feed.audience().remove(member);
    if (feed.audience().isEmpty() && feeds.remove(feed.spec(), feed)) {
      feed.stop();
      toReview.remove(feed);
      arm();
    }
  }

  private void arm() {
    timer.dispose();
    long due = Long.MAX_VALUE;
    for (Feed feed : feeds.values()) {
      due = Math.min(due, Math.min(feed.schedule().due(), catchUpAt(feed)));
    }
    if (!feeds.isEmpty()) {
      timer = loop.schedule(this::tick, Math.max(0, due - loop.now()));
    }
  }

  /** An ON_CHANGE feed that has missed something does not wait for its next reconciling poll. */
  private long catchUpAt(Feed feed) {
    if (!feed.isOnChange() || !feed.isBehind() || feed.isPolling()) {
      return Long.MAX_VALUE;
    }
    return Math.max(link.reachability().retryAt(), feed.lastPollAt() + CATCH_UP_SPACING);
  }

  private void tick() {
    long now = loop.now();
    Demand demand = demand(now, Priority.POLL);
    List<Feed> due = new ArrayList<>();
    for (Feed feed : feeds.values()) {
      if (feed.schedule().due() <= now || catchUpAt(feed) <= now) {
        if (feed.schedule().advance(now)) {
          feed.oweHeartbeat();
        }
        if (feed.isPolling()) {
          link.stats().count(DeviceStats.Counter.SKIPPED_TICKS);
        } else if (!isTooSoon(feed, now)) {
          due.add(feed);
        }
      }
    }
    Disposable shaping = due.size() > 1 ? fetchTogether(due, demand) : Disposables.disposed();
    due.forEach(feed -> feed.poll(demand));
    shaping.dispose();
    arm();
  }

  /** The merged plan shapes the PDUs. Each feed then waits only for the reads that it needs. */
  private Disposable fetchTogether(List<Feed> due, Demand demand) {
    ReadPlan merged = new ReadPlan();
    due.forEach(feed -> merged.addAll(feed.plan()));
    return resolver.fetch(merged, demand).onErrorComplete().subscribe();
  }

  /** An agent that caches its counters would only repeat them. Timers run a little late. */
  private boolean isTooSoon(Feed feed, long now) {
    long least = link.habits().minSampleInterval().toNanos();
    return !feed.isOnChange() && now - feed.lastPollAt() < least - least / 10;
  }

  /** Reviews wait for the end of the task at hand, which may change more columns. */
  private void review(Predicate<Feed> affected) {
    boolean idle = toReview.isEmpty();
    for (Feed feed : feeds.values()) {
      if (feed.isOnChange() && affected.test(feed)) {
        feed.forgetTrail();
        toReview.add(feed);
      }
    }
    if (idle && !toReview.isEmpty()) {
      loop.execute(
          () -> {
            List<Feed> due = List.copyOf(toReview);
            toReview.clear();
            due.forEach(Feed::review);
          });
    }
  }

  private Demand demand(long now, Priority priority) {
    return Demand.fresh(now, config.tuning().namesInterval().toNanos(), priority);
  }
}
