package io.mibridge.gateway.agent;

import io.mibridge.gateway.agent.Patience.Wait;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** Requests to one agent, and the difference between a dead one and a choosy one. */
public final class AgentLink {
  /** What the owner of a link hears about. */
  public interface Listener {
    /** Also after each further failure of a dead device. */
    void reachabilityChanged();

    void restarted();
  }

  /** How a turn ended, if the agent is alive. */
  sealed interface Outcome {
    record Answered(Response response) implements Outcome {}

    /** The agent answers other requests, but not this one. */
    record Ignored() implements Outcome {}

    /** The cause has been found, and the next request will avoid it. */
    record AskAgain() implements Outcome {}

    /** Nothing can be read in this context for now. */
    record DeadContext(SnmpException cause) implements Outcome {}
  }

  private static final Request PING = new Request.Get("", List.of(Oid.SYS_UP_TIME));

  /** Any agent has something after this, or says that it has not. */
  private static final List<Oid> ANYTHING = List.of(Oid.SYS_UP_TIME.parent());

  private static final Request PLAIN_BULK = new Request.GetBulk("", 0, 1, ANYTHING);
  private static final Request LED_BULK =
      new Request.GetBulk("", 1, 1, List.of(ANYTHING.get(0), ANYTHING.get(0)));

  private final Loop loop;
  private final DeviceStats stats;
  private final RequestQueue queue;
  private final Patience patience;
  private final Transmission.Channel channel;
  private final Reachability reachability;
  private final UpTime upTime;
  private final PduSizer sizer;
  private final ColumnHabits habits;
  private final Map<String, Reachability> contexts = new HashMap<>(0);
  private long answers;
  private long losses;

  public AgentLink(
      TargetConfig config, SnmpSession session, Loop loop, DeviceStats stats, Listener listener) {
    this.loop = loop;
    this.stats = stats;
    this.queue = new RequestQueue(loop, config.tuning());
    this.patience = new Patience(config);
    this.channel = new Transmission.Channel(session, loop, queue, patience, stats);
    this.reachability =
        new Reachability(loop, config.name().hashCode(), listener::reachabilityChanged);
    this.upTime = new UpTime(loop, listener::restarted);
    this.sizer = new PduSizer(config, loop, patience);
    this.habits = new ColumnHabits(loop);
  }

  public Loop loop() {
    return loop;
  }

  public Reachability reachability() {
    return reachability;
  }

  public UpTime upTime() {
    return upTime;
  }

  public PduSizer sizer() {
    return sizer;
  }

  public Patience patience() {
    return patience;
  }

  public ColumnHabits habits() {
    return habits;
  }

  public DeviceStats stats() {
    return stats;
  }

  /** While held, only {@link Priority#EXCLUSIVE} requests are sent. */
  public void hold(boolean held) {
    queue.hold(held);
  }

  /** Sends a SET, exactly once. */
  public Mono<Response> write(Request.Set request, Duration timeout) {
    Patience.Schedule once = new Patience.Schedule(1, 0, timeout.toNanos());
    return queue.turn(
        Priority.EXCLUSIVE,
        () -> Transmission.send(channel, request, once, null).doOnNext(this::heard));
  }

  /** Finds out whether the device answers. Any answer that comes meanwhile will do. */
  public Mono<Void> ping(Priority priority) {
    return Mono.defer(
        () -> {
          long before = answers;
          return turn(priority, () -> answers == before ? ping(Wait.FULL) : Mono.empty());
        });
  }

  /** Reads sysUpTime by itself if values have come without it, to show whose life they are of. */
  public Mono<Void> checkForRestart(Priority priority) {
    return Mono.defer(
        () ->
            upTime.isBehind()
                ? turn(priority, () -> upTime.isBehind() ? ping(Wait.FULL) : Mono.empty())
                : Mono.empty());
  }

  /** Why nothing can be read in a context; null if it is not known to be dead. */
  public @Nullable SnmpException failureOf(String context) {
    Reachability state = contexts.get(context);
    return state != null && state.state() == Reachability.State.DOWN ? state.lastFailure() : null;
  }

  /**
   * Runs one step of a read in its turn. Fails with {@link SnmpException} if all reads would.
   *
   * @param step makes up a request and {@link #ask}s it
   * @param learn takes the outcome before the next turn begins
   */
  Mono<Void> read(
      String context, Priority priority, Supplier<Mono<Outcome>> step, Consumer<Outcome> learn) {
    return turn(
        priority,
        () -> {
          Mono<Outcome> outcome = Mono.defer(step);
          Reachability state = contexts.get(context);
          if (!context.isEmpty() && (state == null || state.state() != Reachability.State.UP)) {
            outcome = enter(context, priority).switchIfEmpty(outcome);
          }
          if (sizer.isBulkDue()) {
            outcome = probeBulk().then(outcome);
          }
          return outcome.doOnNext(learn).then();
        });
  }

  /** Sends a read, and finds out what a failure means. Only for a step of {@link #read}. */
  Mono<Outcome> ask(Request request, Wait wait) {
    boolean bulk = request instanceof Request.GetBulk;
    return send(request, wait, null)
        .<Mono<Outcome>>map(
            response -> {
              Mono<Outcome> answered = Mono.just(new Outcome.Answered(response));
              return bulk && !sizer.judgeBulk(response)
                  ? probeBulk().switchIfEmpty(answered)
                  : answered;
            })
        .onErrorResume(SnmpException.class, failure -> Mono.just(diagnose(request, failure)))
        .flatMap(outcome -> outcome);
  }

  /** Takes note of the values of a response, the first of which may be sysUpTime. */
  void observe(List<VarBind> varBinds, boolean led) {
    if (!led) {
      upTime.fallBehind();
    } else if (!varBinds.isEmpty() && varBinds.get(0).oid().equals(Oid.SYS_UP_TIME)) {
      upTime.observe(varBinds.get(0).value());
    } else {
      upTime.observe(SnmpValue.NoValue.NO_SUCH_INSTANCE);
    }
  }

  /** A small request goes first, so that a dead device costs one timeout and teaches no limits. */
  private Mono<Void> turn(Priority priority, Supplier<Mono<Void>> work) {
    return Mono.defer(
        () -> {
          long before = losses;
          return queue.turn(
              priority,
              () -> {
                if (reachability.state() == Reachability.State.UP) {
                  return work.get();
                }
                SnmpException last = reachability.lastFailure();
                boolean hopeless =
                    (priority != Priority.EXCLUSIVE && losses != before)
                        || (priority == Priority.POLL && loop.now() < reachability.retryAt());
                return last != null && hopeless
                    ? Mono.error(last)
                    : ping(Wait.FULL).then(Mono.defer(work));
              });
        });
  }

  private Mono<Outcome> diagnose(Request request, SnmpException failure) {
    reachability.note(failure);
    Mono<Outcome> verdict =
        Transmission.isSilence(failure) ? Mono.just(new Outcome.Ignored()) : Mono.error(failure);
    if (request instanceof Request.GetBulk && Transmission.isSilence(failure)) {
      Mono<Outcome> otherwise = verdict;
      verdict = Mono.defer(() -> sizer.isBulkInDoubt() ? probeBulk() : Mono.empty());
      verdict = verdict.switchIfEmpty(otherwise);
    }
    if (!request.context().isEmpty()) {
      verdict = probeContext(request.context(), Wait.CONFIRMING).switchIfEmpty(verdict);
    }
    return ping(Wait.CONFIRMING).then(verdict);
  }

  /** Empty if the context answers. */
  private Mono<Outcome> enter(String context, Priority priority) {
    Reachability state = context(context);
    SnmpException last = state.lastFailure();
    if (last == null || priority == Priority.EXCLUSIVE) {
      return probeContext(context, Wait.CONFIRMING);
    }
    return loop.now() < state.retryAt()
        ? Mono.just(new Outcome.DeadContext(last))
        : probeContext(context, Wait.BRIEF);
  }

  private Mono<Outcome> probeContext(String context, Wait wait) {
    Reachability state = context(context);
    return send(new Request.GetNext(context, ANYTHING), wait, late -> state.answered())
        .doOnNext(response -> state.answered())
        .then(Mono.<Outcome>empty())
        .onErrorResume(
            SnmpException.class,
            failure -> ping(Wait.CONFIRMING).then(Mono.fromSupplier(() -> lose(context, failure))));
  }

  private Outcome lose(String context, SnmpException failure) {
    SnmpException cause =
        new SnmpException(
            failure.kind(),
            "the agent answers, but not in context '" + context + "': " + failure.getMessage());
    context(context).lost(cause);
    reachability.note(cause);
    return new Outcome.DeadContext(cause);
  }

  private Reachability context(String name) {
    return contexts.computeIfAbsent(name, key -> new Reachability(loop, key.hashCode(), () -> {}));
  }

  /** Tries the smallest GETBULKs. Empty if they work, so that the trouble is elsewhere. */
  private Mono<Outcome> probeBulk() {
    return works(PLAIN_BULK)
        .flatMap(
            plain -> {
              if (!plain) {
                return Mono.just(sizer.stopBulk());
              }
              sizer.bulkWorked();
              return sizer.carriesUpTime()
                  ? works(LED_BULK)
                      .filter(led -> !led)
                      .doOnNext(led -> sizer.stopCarryingUpTime())
                      .hasElement()
                  : Mono.just(false);
            })
        .flatMap(changed -> changed ? Mono.just(new Outcome.AskAgain()) : Mono.empty());
  }

  private Mono<Boolean> works(Request probe) {
    return send(probe, Wait.BRIEF, null)
        .map(PduSizer::hasValues)
        .onErrorResume(SnmpException.class, silence -> ping(Wait.CONFIRMING).thenReturn(false));
  }

  private Mono<Void> ping(Wait wait) {
    return send(PING, wait, this::heardLate)
        .doOnNext(response -> observe(response.varBinds(), true))
        .doOnError(SnmpException.class, this::lost)
        .then();
  }

  private void lost(SnmpException cause) {
    losses++;
    reachability.lost(cause);
  }

  private Mono<Response> send(Request read, Wait wait, @Nullable Consumer<Response> onLateAnswer) {
    return Mono.defer(() -> Transmission.send(channel, read, patience.schedule(wait), onLateAnswer))
        .doOnNext(
            response -> {
              if (response.error() == ErrorStatus.AUTHORIZATION_ERROR) {
                throw new SnmpException(
                    SnmpException.Kind.REJECTED,
                    "authorizationError: the agent gives these credentials no view at this security level");
              }
              heard(response);
            });
  }

  private void heard(Response response) {
    answers++;
    upTime.observeBoots(response.engineBoots());
    reachability.answered();
  }

  /** The device is slow, not dead. Its timeout has just grown to fit. */
  private void heardLate(Response response) {
    if (response.error() != ErrorStatus.AUTHORIZATION_ERROR) {
      reachability.answered();
    }
  }
}
