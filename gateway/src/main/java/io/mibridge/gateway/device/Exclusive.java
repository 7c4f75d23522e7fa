package io.mibridge.gateway.device;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.agent.Lookups;
import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.store.Attempt;
import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.gateway.store.Demand;
import io.mibridge.gateway.store.DeviceFacts;
import io.mibridge.gateway.store.Resolver;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/**
 * A device, for the length of one transaction. What is read here reaches no Get or subscriber. Use
 * it on the device's loop only.
 */
public final class Exclusive {
  record Instance(String context, Oid oid) {}

  private final AgentLink link;
  private final DeviceFacts facts;
  private final Limits limits;
  private final Set<Instance> changed = new LinkedHashSet<>();

  Exclusive(AgentLink link, DeviceFacts facts, Limits limits) {
    this.link = link;
    this.facts = facts;
    this.limits = limits;
  }

  /** Sends one SET, exactly once. */
  public Mono<Response> set(String context, List<VarBind> varBinds, Duration timeout) {
    return link.write(new Request.Set(context, varBinds), timeout);
  }

  /** The values in the order asked: NO_SUCH_INSTANCE where absent, MALFORMED where unreadable. */
  public Mono<List<SnmpValue>> get(String context, List<Oid> oids) {
    List<Lookups.Question> questions =
        oids.stream().map(oid -> new Lookups.Question(oid, oid)).toList();
    return Lookups.get(link, context, questions, Priority.EXCLUSIVE)
        .delayUntil(answers -> link.checkForRestart(Priority.EXCLUSIVE))
        .map(answers -> answers.stream().map(Lookups.Answer::value).toList());
  }

  /** Repeats a lazy pass until it lacks nothing. All that it sees is read anew, names included. */
  public <T> Mono<T> resolve(Function<DeviceView, Attempt<T>> pass) {
    return Mono.defer(
            () -> {
              long restarts = restarts();
              return new Resolver(link, new ColumnStore(ColumnStore.Listener.NONE), facts, limits)
                  .resolve(Demand.fresh(link.loop().now(), 0, Priority.EXCLUSIVE), pass)
                  // After a restart midway, names and indexes may be of different lives of the
                  // agent.
                  .flatMap(
                      result ->
                          restarts() == restarts ? Mono.just(result) : Mono.error(new Restarted()));
            })
        .retryWhen(Retry.max(2).filter(Restarted.class::isInstance))
        .onErrorMap(
            Exceptions::isRetryExhausted,
            e -> new SnmpException(SnmpException.Kind.MISBEHAVING, "it keeps restarting"));
  }

  /** Notes an instance that may have changed, so that subscribers hear of its row afterwards. */
  public void changed(String context, Oid instance) {
    changed.add(new Instance(context, instance));
  }

  /** Grows when the agent is seen to restart. */
  public long restarts() {
    return link.stats().get(DeviceStats.Counter.RESTARTS);
  }

  public int maxVarbinds() {
    return link.sizer().varbinds();
  }

  Set<Instance> changes() {
    return changed;
  }

  private static final class Restarted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }
}
