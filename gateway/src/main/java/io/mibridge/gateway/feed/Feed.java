package io.mibridge.gateway.feed;

import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.store.Demand;
import io.mibridge.gateway.store.Resolver;
import io.mibridge.gateway.store.StoreView;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Trail;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;

/**
 * One query, kept up to date for all who subscribe to it. Each evaluation is made from the store as
 * it stands and published at once, so polls, reviews and joins may overlap in any order.
 */
final class Feed {
  private static final Logger LOG = LoggerFactory.getLogger(Feed.class);

  /** A proof may cost an evaluation of the whole feed. A storm may have this many a second. */
  private static final int PROVEN_ENTRIES_A_SECOND = 20_000;

  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  private final FeedSpec spec;
  private final Resolver resolver;
  private final Loop loop;
  private final DeviceStats stats;
  private final Audience audience;
  private final Schedule schedule;
  private final Runnable reschedule;
  private final Task poll = new Task();
  private final Task join = new Task();
  private final Task review = new Task();
  private ReadPlan plan = new ReadPlan();
  private Set<ColumnId> touched = Set.of();
  private @Nullable Demand lastDemand;
  private boolean reviewAgain;
  private boolean owesHeartbeat;
  private boolean behind;
  private long lastPollAt;
  private long provingSince;
  private int provenEntries;
  private boolean unpublished;

  /** Kept from one proof to the next, for as long as nothing else changes. */
  private @Nullable Trail trail;

  /** One kind of read, of which one runs at a time. */
  private final class Task {
    private Disposable running = Disposables.disposed();

    boolean isRunning() {
      return !running.isDisposed();
    }

    void run(
        Demand demand, ReadPlan expected, Consumer<Evaluation> done, Consumer<Throwable> failed) {
      Disposable.Swap current = Disposables.swap();
      running = current;
      current.update(
          resolver
              .evaluate(spec.query(), demand, expected)
              .subscribe(
                  evaluation -> {
                    current.dispose();
                    forgetTrail();
                    remember(evaluation);
                    done.accept(evaluation);
                  },
                  failure -> {
                    current.dispose();
                    // Trying again at once helps only with a device that was silent.
                    behind |= resolver.isDeviceDown();
                    if (!(failure instanceof SnmpException)) {
                      LOG.error("a subscription's read failed", failure);
                    }
                    failed.accept(failure);
                    reschedule.run();
                  }));
    }
  }

  Feed(
      FeedSpec spec,
      Schedule schedule,
      Resolver resolver,
      Loop loop,
      DeviceStats stats,
      Runnable reschedule) {
    this.reschedule = reschedule;
    this.spec = spec;
    this.schedule = schedule;
    this.resolver = resolver;
    this.loop = loop;
    this.stats = stats;
    this.audience = new Audience(spec.mode());
  }

  FeedSpec spec() {
    return spec;
  }

  Audience audience() {
    return audience;
  }

  Schedule schedule() {
    return schedule;
  }

  boolean isOnChange() {
    return spec.mode() == FeedSpec.Mode.ON_CHANGE;
  }

  boolean isPolling() {
    return poll.isRunning() || isStarting();
  }

  boolean isStarting() {
    return lastDemand == null && (join.isRunning() || poll.isRunning());
  }

  boolean hasUnpublished() {
    return unpublished;
  }

  /** The next poll that succeeds repeats every value. */
  void oweHeartbeat() {
    owesHeartbeat = true;
  }

  boolean isReading() {
    return poll.isRunning() || join.isRunning() || review.isRunning();
  }

  long lastPollAt() {
    return lastPollAt;
  }

  /** Whether a change may have been missed since the last good poll. */
  boolean isBehind() {
    return behind;
  }

  void fallBehind() {
    behind = true;
  }

  /** What the last evaluation read afresh, and so what the next will need. */
  ReadPlan plan() {
    return plan;
  }

  Set<ColumnId> touched() {
    return touched;
  }

  boolean touchesAny(List<CellId> cells) {
    for (CellId cell : cells) {
      if (touched.contains(cell.column())) {
        return true;
      }
    }
    return false;
  }

  /** What is as before is kept: a new copy each poll would live long enough to burden the heap. */
  private void remember(Evaluation evaluation) {
    if (!plan.isSameAs(evaluation.used())) {
      plan = evaluation.used();
    }
    if (!touched.equals(evaluation.touched())) {
      touched = evaluation.touched();
    }
  }

  /** Reads first values for those who are joining, unless that is under way. */
  void welcome(Demand demand) {
    if (join.isRunning() || !audience.hasJoiners()) {
      return;
    }
    join.run(
        demand,
        plan,
        evaluation -> {
          if (lastDemand == null) {
            lastDemand = demand;
            stats.dropped(evaluation.drops());
            reschedule.run();
          }
          audience.welcome(evaluation.entries(), epochNow());
          if (isOnChange()) {
            audience.publish(evaluation, false, epochNow());
          }
        },
        failure -> audience.turnAway(failure, epochNow()));
  }

  void poll(Demand demand) {
    behind = false;
    lastPollAt = demand.start();
    poll.run(
        demand,
        plan,
        evaluation -> {
          lastDemand = demand;
          behind |= resolver.isDeviceDown();
          if (behind) {
            reschedule.run();
          }
          stats.polled(loop.now() - demand.start());
          stats.dropped(evaluation.drops());
          boolean everything = owesHeartbeat;
          owesHeartbeat = false;
          audience.publish(evaluation, everything, epochNow());
        },
        failure -> stats.count(DeviceStats.Counter.FAILED_POLLS));
  }

  /** Publishes what has changed in the store, reading only what that makes necessary. */
  void review() {
    unpublished = false;
    reviewAgain = review.isRunning();
    if (lastDemand == null || reviewAgain) {
      return;
    }
    review.run(
        lastDemand.review(loop.now()),
        new ReadPlan(),
        evaluation -> {
          audience.publish(evaluation, false, epochNow());
          if (reviewAgain) {
            review();
          }
        },
        failure -> {});
  }

  /** A value has changed, and not by a proof. */
  void forgetTrail() {
    trail = null;
  }

  /** Publishes what the store holds right now, before the next trap can undo these proofs. */
  void publishNow(List<CellId> proven) {
    if (lastDemand == null) {
      return;
    }
    long now = loop.now();
    if (now - provingSince >= SECOND) {
      provingSince = now;
      provenEntries = 0;
    }
    if (provenEntries >= PROVEN_ENTRIES_A_SECOND) {
      unpublished = true;
      forgetTrail();
      return;
    }
    StoreView view = resolver.view(lastDemand.review(now));
    List<Entry> revisited = trail == null ? null : trail.revisit(proven, view);
    if (revisited != null) {
      provenEntries += revisited.size();
      audience.publishSome(tracker -> tracker.replace(revisited, epochNow()));
      return;
    }
    Trail fresh = new Trail();
    Evaluation evaluation = evaluateStored(view, fresh);
    trail = evaluation.isComplete() && touched.containsAll(evaluation.touched()) ? fresh : null;
    if (evaluation.isComplete()) {
      audience.publish(evaluation, false, epochNow());
    } else {
      // Outdated columns may give a new row the wrong name, so they only update known entries.
      List<Entry> partial = evaluateStored(view.asItStands(), null).entries();
      audience.publishSome(tracker -> tracker.amend(partial, epochNow()));
      unpublished = true;
    }
  }

  private Evaluation evaluateStored(StoreView view, @Nullable Trail empty) {
    Evaluation evaluation = Evaluator.evaluate(spec.query().selections(), view, empty);
    provenEntries += 1 + evaluation.entries().size();
    return evaluation;
  }

  void stop() {
    poll.running.dispose();
    join.running.dispose();
    review.running.dispose();
  }

  private long epochNow() {
    return loop.toEpoch(loop.now());
  }
}
