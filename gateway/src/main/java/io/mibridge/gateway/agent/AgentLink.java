package io.mibridge.gateway.agent;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Mono;

/** Requests to one agent, with retries, and the difference between a dead one and a choosy one. */
public final class AgentLink {
  /** What the owner of a link hears about. */
  public interface Listener {
    /** Also after each further failure of a dead device. */
    void reachabilityChanged();

    void restarted();
  }

  /** The agent is alive, but gave no usable answer to this request. */
  static final class Unanswered extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unanswered() {
      super(null, null, false, false);
    }
  }

  private static final Request PING = new Request.Get("", List.of(Oid.SYS_UP_TIME));

  private final TargetConfig config;
  private final Loop loop;
  private final DeviceStats stats;
  private final RequestQueue queue;
  private final Reachability reachability;
  private final UpTime upTime;
  private final PduSizer sizer;
  private final Map<Priority, Mono<Void>> pings = new EnumMap<>(Priority.class);

  public AgentLink(
      TargetConfig config, SnmpSession session, Loop loop, DeviceStats stats, Listener listener) {
    this.config = config;
    this.loop = loop;
    this.stats = stats;
    this.queue = new RequestQueue(session, loop, config.tuning(), stats);
    this.reachability =
        new Reachability(loop, config.name().hashCode(), listener::reachabilityChanged);
    this.upTime = new UpTime(loop, listener::restarted);
    this.sizer = new PduSizer(config, loop);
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

  public DeviceStats stats() {
    return stats;
  }

  /** While held, only {@link Priority#EXCLUSIVE} requests are sent. */
  public void hold(boolean held) {
    queue.hold(held);
  }

  /** Sends a SET, exactly once. */
  public Mono<Response> write(Request.Set request, Duration timeout) {
    return attempt(request, Priority.EXCLUSIVE, timeout, 0);
  }

  /** Finds out whether the device answers. Callers at the same time share one request. */
  public Mono<Void> ping(Priority priority) {
    return ping(priority, config.retries());
  }

  /** Reads sysUpTime by itself, for an agent that cannot be asked for it along the way. */
  public Mono<Void> checkForRestart(Priority priority) {
    return sizer.carriesUpTime() ? Mono.empty() : ping(priority);
  }

  /** A read. Fails with {@link Unanswered}, or with {@link SnmpException} if all reads would. */
  Mono<Response> ask(Request request, Priority priority) {
    Mono<Response> asked =
        attempt(request, priority, config.timeout(), config.retries())
            .onErrorResume(SnmpException.class, failure -> diagnose(failure, request, priority));
    // A small request goes first, so that a dead device costs one timeout and teaches no limits.
    return reachability.state() == Reachability.State.UP ? asked : ping(priority).then(asked);
  }

  private Mono<Response> diagnose(SnmpException failure, Request request, Priority priority) {
    if (reachability.state() != Reachability.State.UP) {
      return Mono.error(failure);
    }
    reachability.note(failure);
    boolean wholeContext = !request.context().isEmpty() && !isSilence(failure);
    if (wholeContext) {
      return Mono.error(failure);
    }
    return ping(priority, 0).then(Mono.error(isSilence(failure) ? new Unanswered() : failure));
  }

  private Mono<Void> ping(Priority priority, int retries) {
    return Mono.defer(
        () -> {
          SnmpException last = reachability.lastFailure();
          if (priority == Priority.POLL && last != null && loop.now() < reachability.retryAt()) {
            return Mono.error(last);
          }
          return pings.computeIfAbsent(priority, key -> newPing(priority, retries));
        });
  }

  private Mono<Void> newPing(Priority priority, int retries) {
    return attempt(PING, priority, config.timeout(), retries)
        .doOnNext(response -> observeUpTime(response.varBinds()))
        .doOnTerminate(() -> pings.remove(priority))
        .doOnCancel(() -> pings.remove(priority))
        .doOnError(SnmpException.class, this::lost)
        .then()
        .share();
  }

  private void lost(SnmpException cause) {
    if (!cause.equals(reachability.lastFailure())
        || reachability.state() != Reachability.State.DOWN) {
      reachability.lost(cause);
      queue.failWaiting(cause);
    }
  }

  private Mono<Response> attempt(
      Request request, Priority priority, Duration timeout, int retries) {
    return queue
        .send(request, priority, timeout)
        .map(response -> accept(request, response))
        .onErrorResume(
            SnmpException.class,
            failure -> {
              // The same instance means that this request was failed unsent, along with another.
              boolean sent = !failure.equals(reachability.lastFailure());
              if (sent && isSilence(failure)) {
                stats.count(
                    failure.kind() == SnmpException.Kind.TIMEOUT
                        ? DeviceStats.Counter.TIMEOUTS
                        : DeviceStats.Counter.UNDECODABLE_REPLIES);
              }
              return sent && retries > 0 && isSilence(failure)
                  ? attempt(request, priority, timeout, retries - 1)
                  : Mono.error(failure);
            });
  }

  private Response accept(Request request, Response response) {
    if (response.error() == ErrorStatus.AUTHORIZATION_ERROR && !(request instanceof Request.Set)) {
      throw new SnmpException(
          SnmpException.Kind.REJECTED,
          "authorizationError: the agent gives these credentials no view at this security level");
    }
    reachability.answered();
    return response;
  }

  /** Takes note of sysUpTime if it is the first varbind. */
  void observeUpTime(List<VarBind> varBinds) {
    if (!varBinds.isEmpty() && varBinds.get(0).oid().equals(Oid.SYS_UP_TIME)) {
      upTime.observe(varBinds.get(0).value());
    }
  }

  private static boolean isSilence(SnmpException failure) {
    return failure.kind() == SnmpException.Kind.TIMEOUT
        || failure.kind() == SnmpException.Kind.UNDECODABLE;
  }
}
