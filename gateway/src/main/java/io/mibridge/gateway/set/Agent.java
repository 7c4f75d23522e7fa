package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Exclusive;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.store.Attempt;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Describer;
import io.mibridge.mapping.write.Planned;
import io.mibridge.mapping.write.Undo;
import io.mibridge.mapping.write.Write;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A device during one turn of writing. It sends each SET once, and finds out what became of it. */
final class Agent {
  /** An agent may write its flash before it answers a SET. */
  private static final int SET_TIMEOUT_FACTOR = 3;

  private static final Duration SHORTEST_SET_TIMEOUT = Duration.ofSeconds(3);
  private static final long FIRST_PAUSE_NANOS = 100_000_000;

  private final Device device;
  private final Exclusive turn;
  private final Describer describer;
  private long lastSetAt;

  Agent(Device device, Exclusive turn, Describer describer) {
    this.device = device;
    this.turn = turn;
    this.describer = describer;
    // A process that crashed may have sent one a moment ago.
    this.lastSetAt = device.loop().now();
  }

  Describer describer() {
    return describer;
  }

  int maxVarbinds() {
    return turn.maxVarbinds();
  }

  <T> Mono<T> resolve(Function<DeviceView, Planned<T>> pass) {
    return Mono.defer(
        () -> turn.resolve(pass.andThen(made -> new Attempt<>(made.result(), made.missing()))));
  }

  /** Completes if the agent acknowledges the PDU, or is seen to have carried it out. */
  Mono<Void> set(String context, List<Write> pdu) {
    Duration timeout =
        max(device.config().timeout().multipliedBy(SET_TIMEOUT_FACTOR), SHORTEST_SET_TIMEOUT);
    return Mono.defer(() -> turn.set(context, pdu.stream().map(Write::varBind).toList(), timeout))
        .doOnEach(signal -> lastSetAt = device.loop().now())
        .flatMap(
            response ->
                response.error() == ErrorStatus.NO_ERROR
                    ? Mono.<Void>empty()
                    : Mono.error(refusal(response, pdu)))
        .onErrorResume(Agent::leavesDoubt, e -> findOut(context, pdu, e));
  }

  /** Whether a SET that ended in this way may have been carried out all the same. */
  static boolean leavesDoubt(Throwable e) {
    return e instanceof SnmpException failure
        && failure.kind() != SnmpException.Kind.NOT_SENT
        && failure.kind() != SnmpException.Kind.REJECTED;
  }

  private SetFailure refusal(Response response, List<Write> pdu) {
    int at = response.errorIndex() - 1;
    Write blamed = at >= 0 && at < pdu.size() ? pdu.get(at) : null;
    Write named = blamed == null ? pdu.get(0) : blamed;
    String what =
        blamed == null && pdu.size() > 1
            ? "the SET of " + describer.name(named) + " and " + (pdu.size() - 1) + " more"
            : describer.name(named) + " = " + describer.quoted(named, named.after());
    return new SetFailure.Refused(
        response.error(),
        blamed,
        named.path() + ": the device refused " + what + " with " + response.error());
  }

  private Mono<Void> findOut(String context, List<Write> pdu, Throwable silence) {
    List<Change> sent = List.of(new Change(context, Change.Kind.MODIFY, null, pdu, List.of()));
    String what = pdu.get(0).path() + ": the SET of " + describer.name(pdu.get(0));
    boolean tells = !sent.get(0).checks().isEmpty();
    return until(() -> read(sent), now -> now.holds(sent), max(cache(), device.config().timeout()))
        .onErrorMap(
            e ->
                new SetFailure(
                    Status.Code.ABORTED, what + " got no answer, nor did the reads after it"))
        .flatMap(
            now ->
                tells && now.holds(sent)
                    ? Mono.empty()
                    : Mono.error(
                        new SetFailure(
                            Status.Code.ABORTED,
                            "%s got no answer (%s)%s"
                                .formatted(
                                    what,
                                    silence.getMessage(),
                                    tells
                                        ? " and was not carried out; an agent also ignores a wrong"
                                            + " write community"
                                        : ""))));
  }

  /** Reads all that changes write, and their witnesses. */
  Mono<Readout> read(List<Change> changes) {
    return read(changes, true);
  }

  Mono<Readout> readWitnesses(List<Change> changes) {
    return read(changes, false);
  }

  private Mono<Readout> read(List<Change> changes, boolean instances) {
    Map<String, Set<Oid>> wanted = new LinkedHashMap<>();
    for (Change change : changes) {
      Set<Oid> oids = wanted.computeIfAbsent(change.context(), it -> new LinkedHashSet<>());
      oids.addAll(instances ? Undo.instances(change) : List.of());
      change.witnesses().forEach(witness -> oids.add(witness.oid()));
    }
    Readout readout = new Readout();
    return Flux.fromIterable(wanted.entrySet())
        .filter(context -> !context.getValue().isEmpty())
        .concatMap(context -> get(context.getKey(), List.copyOf(context.getValue()), readout))
        .then(Mono.just(readout));
  }

  private Mono<Void> get(String context, List<Oid> oids, Readout into) {
    return turn.get(context, oids)
        .doOnNext(
            values ->
                IntStream.range(0, oids.size())
                    .forEach(i -> into.in(context).put(oids.get(i), values.get(i))))
        .then();
  }

  /** Reads until the answer is good, or the agent's cache must have let go of the last SET. */
  <T> Mono<T> settled(Supplier<Mono<T>> read, Predicate<T> good) {
    return until(read, good, cache());
  }

  /** Waits until the agent's cache must have let go of the last SET. */
  Mono<Void> outwaitCache() {
    return Mono.defer(() -> pause(lastSetAt + cache().toNanos() - device.loop().now()));
  }

  private <T> Mono<T> until(Supplier<Mono<T>> read, Predicate<T> good, Duration window) {
    return Mono.defer(() -> poll(read, good, lastSetAt + window.toNanos(), FIRST_PAUSE_NANOS));
  }

  private <T> Mono<T> poll(Supplier<Mono<T>> read, Predicate<T> good, long end, long pause) {
    boolean last = device.loop().now() >= end;
    return read.get()
        .flatMap(
            answer ->
                last || good.test(answer)
                    ? Mono.just(answer)
                    : pause(Math.min(pause, end - device.loop().now()))
                        .then(Mono.defer(() -> poll(read, good, end, pause * 2))));
  }

  private Mono<Void> pause(long nanos) {
    return nanos <= 0
        ? Mono.empty()
        : Mono.create(sink -> sink.onCancel(device.loop().schedule(sink::success, nanos)));
  }

  /** Has a change's instances read again afterwards, so that subscribers see them at once. */
  void changed(Change change) {
    change.all().forEach(write -> turn.changed(change.context(), write.oid()));
  }

  private Duration cache() {
    return device.config().tuning().agentCache();
  }

  private static Duration max(Duration one, Duration other) {
    return Comparator.<Duration>naturalOrder().compare(one, other) >= 0 ? one : other;
  }
}
