package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.smi.Oid;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Makes lazy passes over a store, reading what each one lacks, until one lacks nothing. */
public final class Resolver {
  /** Each join or alternative can add a pass; real mappings need under ten. */
  private static final int MOST_PASSES = 64;

  private final AgentLink link;
  private final ColumnStore store;
  private final DeviceFacts facts;
  private final ColumnReads reads;
  private final Fetcher fetcher;
  private final Mono<Void> lull;

  public Resolver(AgentLink link, ColumnStore store, DeviceFacts facts, Limits limits) {
    this.link = link;
    this.store = store;
    this.facts = facts;
    this.reads = new ColumnReads(link, store, limits);
    this.fetcher = new Fetcher(link, store, reads);
    this.lull = Mono.create(sink -> link.loop().executeInLull(sink::success));
  }

  public StoreView view(Demand demand) {
    return new StoreView(store, demand, link, facts);
  }

  public boolean isDeviceDown() {
    return link.reachability().state() == Reachability.State.DOWN;
  }

  /** Reads what the store lacks of a plan. */
  public Mono<Void> fetch(ReadPlan plan, Demand demand) {
    return Mono.defer(() -> fetcher.fetch(plan, view(demand), false));
  }

  /** The first complete pass. It is signalled at once, so the store has not moved on since. */
  public <T> Mono<T> resolve(Demand demand, Function<DeviceView, Attempt<T>> pass) {
    return Mono.defer(() -> attempt(view(demand), pass, 1));
  }

  /** A complete evaluation, after reading {@code expected} in one go. */
  public Mono<Evaluation> evaluate(Query query, Demand demand, ReadPlan expected) {
    Mono<Void> read = prepare(query, demand).then(fetch(expected, demand));
    // Values have their times by then, and nobody is waiting for a poll.
    return (demand.priority() == Priority.POLL ? read.then(lull) : read)
        .then(
            resolve(
                demand,
                view -> {
                  Evaluation evaluation = Evaluator.evaluate(query.selections(), view);
                  return new Attempt<>(evaluation, evaluation.missing());
                }))
        .doOnNext(this::requireReadable);
  }

  /** Walks columns without storing them, in pieces of whole rows, as fast as they are taken. */
  public Flux<Map<ColumnId, Column>> stream(
      List<ColumnId> columns, Oid indexPrefix, Demand demand, Priority priority) {
    return resolve(demand, this::profile)
        .thenMany(Flux.defer(() -> reads.stream(columns, indexPrefix, priority)));
  }

  private Attempt<Boolean> profile(DeviceView view) {
    Reading reading = new Reading(view);
    return new Attempt<>(facts.profiles().get().handling(reading) != null, reading.missing());
  }

  /** Throws if an evaluation is empty because reads failed, which is not the same as no data. */
  public void requireReadable(Evaluation evaluation) {
    if (!evaluation.entries().isEmpty()) {
      return;
    }
    for (ColumnId id : evaluation.touched()) {
      Column column = store.column(id);
      boolean failed =
          IntStream.range(0, column.size()).anyMatch(i -> column.readAt(i) == Column.NEVER);
      if (failed || (column.isPartial() && !column.hasRows())) {
        throw whyUnreadable(link, id);
      }
    }
  }

  /** Throws if an evaluation lacks a table that is past a limit. */
  public void requireWithinLimits(Evaluation evaluation) {
    for (ColumnId id : evaluation.touched()) {
      if (link.habits().isRefused(id) && store.column(id).isPartial()) {
        throw whyUnreadable(link, id);
      }
    }
  }

  static SnmpException whyUnreadable(AgentLink link, ColumnId id) {
    SnmpException known = link.failureOf(id.context());
    known = known == null ? link.habits().cutOff(id) : known;
    return known != null
        ? known
        : new SnmpException(
            SnmpException.Kind.MISBEHAVING, "the agent answers, but fails requests for " + id);
  }

  /** The gateway's view of a device needs no columns, only to know whether it answers. */
  public Mono<Void> prepare(Query query, Demand demand) {
    boolean unsure =
        query.tree().origin() == Origin.MIBRIDGE
            && demand.outdates()
            && link.reachability().lastAnswerAt() < Math.max(1, demand.since());
    return unsure ? link.ping(demand.priority()).onErrorComplete() : Mono.empty();
  }

  private <T> Mono<T> attempt(StoreView view, Function<DeviceView, Attempt<T>> pass, int passes) {
    Reading reading = new Reading(view);
    Profiles.Handling handling = facts.profiles().get().handling(reading);
    if (handling != null) {
      link.habits().follow(handling);
    }
    Attempt<T> attempt = pass.apply(view);
    if (handling == null && !attempt.missing().isEmpty()) {
      // The profile says how to read, so it is found out first.
      attempt = new Attempt<>(attempt.result(), reading.missing());
    }
    if (attempt.missing().isEmpty()) {
      return Mono.justOrEmpty(attempt.result());
    }
    if (passes == MOST_PASSES) {
      return Mono.error(
          new SnmpException(
              SnmpException.Kind.MISBEHAVING,
              "its tables kept changing, or it kept restarting, through " + passes + " reads"));
    }
    return fetcher
        .fetch(attempt.missing(), view, true)
        .then(Mono.defer(() -> attempt(view, pass, passes + 1)));
  }
}
