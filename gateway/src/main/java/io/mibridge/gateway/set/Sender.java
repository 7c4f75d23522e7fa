package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Pdus;
import io.mibridge.mapping.write.RowState;
import io.mibridge.mapping.write.RowStatus;
import io.mibridge.mapping.write.Undo.Progress;
import io.mibridge.mapping.write.Write;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Gets changes into an agent in as few PDUs as it takes, by whichever of RFC 2579's ways it
 * accepts, and notes how far each got. It sends a write again only after the agent has refused it.
 */
final class Sender {
  private final Agent agent;
  private final boolean restoring;
  private final IdentityHashMap<Change, Progress> progress = new IdentityHashMap<>();
  private int maxVarbinds;
  private boolean singly;

  /** {@code restoring} says that the rows to create are old ones, with values that were read. */
  Sender(Agent agent, boolean restoring) {
    this.agent = agent;
    this.restoring = restoring;
    this.maxVarbinds = agent.maxVarbinds();
  }

  /** Null for a change of which nothing can have reached the device. */
  @Nullable Progress progress(Change change) {
    return progress.get(change);
  }

  /** The leading changes that go together. */
  List<Change> nextBatch(List<Change> changes) {
    return changes.subList(0, singly ? 1 : Pdus.leading(changes, maxVarbinds));
  }

  /** From now on, no PDU holds more than one change. */
  void goSingly() {
    singly = true;
  }

  /** Gives true once the batch is written, or false if a smaller one should be tried. */
  Mono<Boolean> send(List<Change> batch) {
    Mono<Boolean> sent = batch.size() == 1 ? one(batch.get(0)).thenReturn(true) : together(batch);
    return sent.doOnNext(
        done ->
            batch.forEach(
                change -> progress.compute(change, (it, old) -> done ? Progress.DONE : null)));
  }

  private Mono<Boolean> together(List<Change> batch) {
    List<Write> pdu = batch.stream().flatMap(change -> Pdus.atOnce(change).stream()).toList();
    boolean hasRows = batch.stream().anyMatch(change -> change.status() != null);
    return set(batch, pdu)
        .thenReturn(true)
        .onErrorResume(
            SetFailure.Refused.class,
            refusal -> {
              if (refusal.error() == ErrorStatus.TOO_BIG) {
                maxVarbinds = Math.max(1, pdu.size() / 2);
                return Mono.just(false);
              }
              return requireUntouched(batch, refusal, hasRows && refusal.dependsOnState())
                  .then(Mono.fromRunnable(this::goSingly))
                  .thenReturn(false);
            });
  }

  private Mono<Void> one(Change change) {
    if (change.kind() == Change.Kind.REBUILD) {
      return set(change, Pdus.status(change, RowStatus.DESTROY))
          .then(Mono.defer(() -> create(change)));
    }
    return change.creates() ? create(change) : modify(change);
  }

  private Mono<Void> create(Change change) {
    List<Write> atOnce = Pdus.atOnce(change);
    if (!Pdus.fits(atOnce, maxVarbinds)) {
      return set(List.of(change), Pdus.opening(change))
          .thenReturn(true)
          .onErrorResume(
              SetFailure.Refused.class,
              refusal ->
                  requireUntouched(List.of(change), refusal, refusal.dependsOnState())
                      .thenReturn(false))
          .flatMap(opened -> opened ? fill(change) : set(List.of(change), atOnce));
    }
    return set(List.of(change), atOnce)
        .onErrorResume(
            SetFailure.Refused.class,
            refusal -> {
              boolean another = refusal.dependsOnState() || refusal.error() == ErrorStatus.TOO_BIG;
              return requireUntouched(List.of(change), refusal, another)
                  .then(inSteps(change, refusal));
            });
  }

  private Mono<Void> modify(Change change) {
    boolean hasSteps =
        change.status() != null && change.modifies() && !Pdus.columns(change).isEmpty();
    return inParts(change, Pdus.atOnce(change))
        .onErrorResume(
            SetFailure.Refused.class,
            refusal -> {
              if (!hasSteps || !refusal.dependsOnState()) {
                return Mono.error(refusal);
              }
              if (change.before() == RowState.ACTIVE) {
                return inSteps(change, refusal);
              }
              // An agent may judge whether a row is ready before it takes the PDU's columns.
              return change.after() == RowState.ACTIVE ? fill(change) : Mono.error(refusal);
            });
  }

  /** If the agent will not have the row out of service, the first refusal says more. */
  private Mono<Void> inSteps(Change change, SetFailure.Refused first) {
    return set(List.of(change), Pdus.opening(change))
        .onErrorMap(SetFailure.Refused.class, second -> second.dependsOnState() ? first : second)
        .then(Mono.defer(() -> fill(change)));
  }

  private Mono<Void> fill(Change change) {
    return inParts(change, Pdus.columns(change))
        .then(change.after() == RowState.ACTIVE ? set(change, Pdus.settle(change)) : Mono.empty());
  }

  private Mono<Void> inParts(Change change, List<Write> writes) {
    return Flux.defer(() -> Flux.fromIterable(Pdus.split(writes, maxVarbinds)))
        .concatMap(
            pdu ->
                set(List.of(change), pdu)
                    .onErrorResume(
                        SetFailure.Refused.class,
                        refusal -> {
                          if (refusal.error() != ErrorStatus.TOO_BIG || pdu.size() == 1) {
                            return Mono.error(refusal);
                          }
                          maxVarbinds = Math.min(maxVarbinds, pdu.size() / 2);
                          return inParts(change, pdu);
                        }))
        .then();
  }

  /**
   * Completes if another way may be tried after a refusal. That takes a device that has kept
   * nothing of the PDU, and where no other manager has created one of its rows.
   */
  private Mono<Void> requireUntouched(
      List<Change> batch, SetFailure.Refused refusal, boolean hasAnotherWay) {
    boolean allocates = batch.stream().anyMatch(change -> change.kind() == Change.Kind.ALLOCATE);
    if (allocates && refusal.blames(Write.Kind.LOCK)) {
      return Mono.error(new SetFailure.Overtaken(String.valueOf(refusal.getMessage())));
    }
    if (!hasAnotherWay) {
      return Mono.error(refusal);
    }
    return agent
        .read(batch)
        .flatMap(
            now -> {
              List<Change> touched = batch.stream().filter(it -> isTouched(it, now)).toList();
              if (touched.isEmpty()) {
                return Mono.empty();
              }
              // A row that was there when the agent refused to create it is not ours to destroy.
              touched.stream()
                  .filter(change -> change.before() == RowState.ABSENT)
                  .filter(change -> refusal.blames(change.status()))
                  .forEach(progress::remove);
              return Mono.error(
                  touched.stream().anyMatch(change -> change.kind() == Change.Kind.ALLOCATE)
                      ? new SetFailure.Overtaken(refusal.getMessage() + ", as the index was taken")
                      : refusal);
            });
  }

  private static boolean isTouched(Change change, Readout now) {
    Write status = change.status();
    if (status != null && change.creates()) {
      return RowState.of(now.of(change, status)) != RowState.ABSENT;
    }
    return change.checks().stream().anyMatch(write -> !write.isUntouched(now.of(change, write)));
  }

  private Mono<Void> set(Change change, Write write) {
    return set(List.of(change), List.of(write));
  }

  /**
   * An agent may refuse the very value that it gives a column by itself. A row is restored without
   * such a column, and the check of the undo has the last word.
   */
  private Mono<Void> set(List<Change> changes, List<Write> pdu) {
    return attempt(changes, pdu)
        .onErrorResume(
            SetFailure.Refused.class,
            refusal -> {
              boolean dispensable =
                  restoring
                      && refusal.code() == Status.Code.INVALID_ARGUMENT
                      && changes.stream()
                          .filter(Change::creates)
                          .anyMatch(change -> change.writes().stream().anyMatch(refusal::blames));
              if (!dispensable) {
                return Mono.error(refusal);
              }
              List<Write> rest = pdu.stream().filter(write -> !refusal.blames(write)).toList();
              return rest.isEmpty() ? Mono.empty() : set(changes, rest);
            });
  }

  private Mono<Void> attempt(List<Change> changes, List<Write> pdu) {
    return Mono.defer(
        () -> {
          IdentityHashMap<Change, Progress> earlier = new IdentityHashMap<>();
          changes.forEach(
              change -> earlier.compute(change, (it, none) -> progress.put(it, Progress.UNKNOWN)));
          return agent
              .set(changes.get(0).context(), pdu)
              .doOnError(
                  e ->
                      changes.forEach(
                          change ->
                              progress.compute(
                                  change, (it, now) -> after(e, earlier.get(it), pdu))));
        });
  }

  private static @Nullable Progress after(
      Throwable e, @Nullable Progress earlier, List<Write> pdu) {
    if (e instanceof SnmpException) {
      // It did not leave, or the agent did not look into it.
      return earlier;
    }
    if (!(e instanceof SetFailure.Refused refusal) || earlier == Progress.UNKNOWN) {
      return Progress.UNKNOWN;
    }
    // These come after the agent has begun to write (RFC 3416 section 4.2.5).
    return switch (refusal.error()) {
      case COMMIT_FAILED, UNDO_FAILED -> Progress.UNKNOWN;
      case GEN_ERR -> pdu.size() > 1 ? Progress.UNKNOWN : Progress.REFUSED;
      default -> Progress.REFUSED;
    };
  }
}
