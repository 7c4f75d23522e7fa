package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.Origin;
import java.util.function.Function;
import reactor.core.publisher.Mono;

/** Makes lazy passes over a store, reading what each one lacks, until one lacks nothing. */
public final class Resolver {
  /** Each join or alternative can add a pass; real mappings need under ten. */
  private static final int MOST_PASSES = 64;

  private final AgentLink link;
  private final ColumnStore store;
  private final DeviceFacts facts;
  private final Fetcher fetcher;

  public Resolver(AgentLink link, ColumnStore store, DeviceFacts facts, Limits limits) {
    this.link = link;
    this.store = store;
    this.facts = facts;
    this.fetcher = new Fetcher(link, store, limits);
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
    return prepare(query, demand)
        .then(fetch(expected, demand))
        .then(
            resolve(
                demand,
                view -> {
                  Evaluation evaluation = Evaluator.evaluate(query.selections(), view);
                  return new Attempt<>(evaluation, evaluation.missing());
                }));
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
    Attempt<T> attempt = pass.apply(view);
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
