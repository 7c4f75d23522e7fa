package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Describer;
import io.mibridge.mapping.write.Undo;
import io.mibridge.mapping.write.Write;
import io.mibridge.mapping.write.WritePlan;
import java.util.ArrayList;
import java.util.List;
import reactor.core.publisher.Mono;

/** Writes one plan and reads it back. What is irreversible waits until all else has read back. */
final class Execution {
  private final Agent agent;
  private final WritePlan plan;
  private final Sender sender;

  /**
   * The first new value seen in each instance after its write. If it is not the value sent, the
   * agent has altered ours; any later change is someone else's.
   */
  private final Readout kept = new Readout();

  private int next;

  Execution(Agent agent, WritePlan plan) {
    this.agent = agent;
    this.plan = plan;
    this.sender = new Sender(agent, false);
  }

  Mono<Void> run() {
    List<Change> changes = plan.changes();
    int reversible =
        (int) changes.stream().filter(it -> it.kind() != Change.Kind.IRREVERSIBLE).count();
    return upTo(reversible)
        .then(upTo(changes.size()))
        .then(agent.settled(() -> agent.resolve(plan::unmet), List::isEmpty))
        .flatMap(unmet -> unmet.isEmpty() ? Mono.empty() : Mono.error(notKept(unmet)));
  }

  /** What an undo must look at. */
  List<Sent> sent() {
    List<Sent> sent = new ArrayList<>();
    for (Change change : plan.changes()) {
      Undo.Progress progress = sender.progress(change);
      if (progress != null) {
        sent.add(new Sent(change.keptAs(kept.in(change.context())), progress));
      }
    }
    return sent;
  }

  private Mono<Void> upTo(int end) {
    return Mono.defer(
        () ->
            next == end
                ? Mono.empty()
                : Mono.defer(() -> sendNext(end))
                    .repeat(() -> next < end)
                    .then(readBack(plan.changes().subList(0, end))));
  }

  private Mono<Void> sendNext(int end) {
    List<Change> batch = sender.nextBatch(plan.changes().subList(next, end));
    return agent
        .readWitnesses(batch)
        .doOnNext(now -> batch.forEach(change -> requireSameRow(change, now)))
        .then(Mono.defer(() -> sender.send(batch)))
        .filter(done -> done)
        .flatMap(
            done -> {
              next += batch.size();
              batch.forEach(agent::changed);
              return next == end ? Mono.empty() : observe(batch).then();
            });
  }

  private Mono<Readout> observe(List<Change> changes) {
    return agent.read(changes).doOnNext(now -> changes.forEach(change -> note(change, now)));
  }

  private void note(Change change, Readout now) {
    if (change.kind() == Change.Kind.DESTROY) {
      return;
    }
    requireSameRow(change, now);
    for (Write write : change.checks()) {
      SnmpValue value = now.of(change, write);
      if (value != null && !(value instanceof SnmpValue.NoValue) && !write.isUntouched(value)) {
        kept.in(change.context()).putIfAbsent(write.oid(), value);
      }
    }
  }

  private static void requireSameRow(Change change, Readout now) {
    if (!now.contradicted(change).isEmpty()) {
      throw new SetFailure.Overtaken(
          change.path() + ": the device has given the entry another index, or removed it");
    }
  }

  private Mono<Void> readBack(List<Change> changes) {
    Describer describer = agent.describer();
    return agent
        .settled(() -> observe(changes), now -> now.holds(changes))
        .flatMap(
            now -> {
              List<String> lines = new ArrayList<>();
              for (Change change : changes) {
                for (Write write : now.unheld(change)) {
                  SnmpValue value = now.of(change, write);
                  lines.add(
                      "%s: %s was set to %s and reads back as %s"
                          .formatted(
                              write.path(),
                              describer.name(write),
                              describer.quoted(write, write.after()),
                              describer.quoted(write, value)));
                  if (write.kind() == Write.Kind.STATUS && (value == null || !Cell.exists(value))) {
                    break;
                  }
                }
              }
              return lines.isEmpty() ? Mono.empty() : Mono.error(notKept(lines));
            });
  }

  private static SetFailure notKept(List<String> lines) {
    return new SetFailure(
        Status.Code.ABORTED,
        "the device accepted the Set and did not keep it: " + Lines.join(lines));
  }
}
