package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Undo;
import io.mibridge.mapping.write.WritePlan;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/**
 * One Set's operations: planned, journaled, written and read back, or else undone. The Set is
 * accepted at the moment when its undo leaves the journal, and not before.
 */
final class Transaction {
  /** How often a Set is planned anew because another manager took its index, or a name moved. */
  private static final int MOST_PLANS = 3;

  private static final String UNCHANGED = "The device is as it was.";

  private final Agent agent;
  private final OpenUndo undo;
  private final DeviceJournal journal;
  private final AuditRecord audit;
  private final @Nullable Supplier<JournalEntry.Commit> commit;

  /** {@code commit} is asked once the changes are in place; null if they need no confirming. */
  Transaction(
      Agent agent,
      OpenUndo undo,
      DeviceJournal journal,
      AuditRecord audit,
      @Nullable Supplier<JournalEntry.Commit> commit) {
    this.agent = agent;
    this.undo = undo;
    this.journal = journal;
    this.audit = audit;
    this.commit = commit;
  }

  /** Gives the commit that is now pending, if one was asked for. */
  Mono<JournalEntry.Commit> run(Supplier<Mono<WritePlan>> planning) {
    return Mono.defer(planning)
        .flatMap(this::carryOut)
        .retryWhen(
            Retry.max(MOST_PLANS - 1L)
                .filter(SetFailure.Overtaken.class::isInstance)
                .onRetryExhaustedThrow((spec, last) -> last.failure()));
  }

  private Mono<JournalEntry.Commit> carryOut(WritePlan plan) {
    List<Change> changes = plan.changes();
    audit.changes(changes, agent.describer());
    if (commit != null) {
      changes.forEach(Transaction::requireRevertible);
    }
    Execution execution = new Execution(agent, plan);
    if (changes.isEmpty()) {
      return execution.run().then(commit == null ? Mono.empty() : accept(changes));
    }
    return journal
        .write(new JournalEntry(audit.user(), changes, null))
        .onErrorMap(e -> SetFailures.extend(e, "Nothing was sent."))
        .then(
            Mono.defer(execution::run)
                .then(accept(changes))
                .onErrorResume(failure -> rollBack(execution.sent(), failure)));
  }

  private static void requireRevertible(Change change) {
    Undo.lasting(change).stream()
        .findFirst()
        .ifPresent(
            write -> {
              throw new SetFailure(
                  Status.Code.FAILED_PRECONDITION,
                  write.path() + ": this write cannot be undone, so a commit could not revert it");
            });
  }

  private Mono<JournalEntry.Commit> accept(List<Change> changes) {
    if (commit == null) {
      return journal.clear().then(Mono.empty());
    }
    return Mono.fromSupplier(commit)
        .flatMap(it -> journal.write(new JournalEntry(audit.user(), changes, it)).thenReturn(it));
  }

  private Mono<JournalEntry.Commit> rollBack(List<Sent> sent, Throwable failure) {
    boolean disrupted =
        sent.stream()
            .filter(it -> it.progress() != Undo.Progress.REFUSED)
            .anyMatch(it -> it.change().kind() == Change.Kind.IRREVERSIBLE);
    return undo.attempt(agent, audit.user(), sent)
        .flatMap(
            result -> {
              audit.undo(result);
              if (!result.isClean()) {
                String cause = SetFailures.statusOf(failure).getDescription();
                return Mono.error(
                    new SetFailure(Status.Code.INTERNAL, cause + ". " + result.describe()));
              }
              if (failure instanceof SetFailure.Overtaken && !disrupted) {
                return Mono.error(
                    new SetFailure.Overtaken(failure.getMessage() + ". " + UNCHANGED));
              }
              return Mono.error(
                  SetFailures.extend(
                      failure,
                      disrupted
                          ? "The device has its old values, but the write may have had an effect"
                              + " that cannot be undone, such as a session reset."
                          : UNCHANGED));
            });
  }
}
