package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.gateway.device.Device;
import io.mibridge.gnmi.ext.MasterArbitration;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.write.Describer;
import io.mibridge.mapping.write.Undo;
import io.mibridge.mapping.write.WritePlan;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;

/**
 * What one device's Sets leave for each other: an open undo, a pending commit, election ids. The
 * journal is the record of the first two, and is read at the start of every turn. All state changes
 * on the device's loop.
 */
final class DeviceSets {
  /**
   * One Set, checked.
   *
   * @param mayDecideForOthers whether the caller may confirm or cancel another user's commit
   * @param abandoned whether the client has gone, so that the Set need not begin
   */
  record Job(
      Command command,
      Function<Agent, Mono<WritePlan>> planning,
      AuditRecord audit,
      boolean mayDecideForOthers,
      BooleanSupplier abandoned) {}

  private static final Logger LOG = LoggerFactory.getLogger(DeviceSets.class);
  private static final long FIRST_RETRY_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long LONGEST_RETRY_NANOS = TimeUnit.MINUTES.toNanos(1);

  private final Device device;
  private final DeviceJournal journal;
  private final OpenUndo undo;
  private final Supplier<MibCatalog> catalog;
  private final AuditLog auditLog;
  private final Running running;
  private final Elections elections = new Elections();
  private final Disposable.Swap timer = Disposables.swap();
  private final Disposable.Swap watch = Disposables.swap();
  private JournalEntry.@Nullable Commit pending;
  private long retryNanos = FIRST_RETRY_NANOS;

  DeviceSets(
      Device device, Journal journal, Supplier<MibCatalog> catalog, AuditLog log, Running running) {
    this.device = device;
    this.journal = new DeviceJournal(journal, device);
    this.undo = new OpenUndo(device, this.journal, catalog);
    this.catalog = catalog;
    this.auditLog = log;
    this.running = running;
  }

  /** Takes up what the journal holds, before any Get can see a Set that was cut short. */
  void start() {
    watch.update(
        device.reachability().filter(up -> up && undo.isOpen()).subscribe(up -> settleSoon()));
    settleSoon();
  }

  /** What is open stays in the journal, for whoever has the device next. */
  void stop() {
    timer.dispose();
    watch.dispose();
  }

  /** Takes back what {@code mibridge:/state} shows of the journal. */
  void forget() {
    undo.show(null);
    show(null);
  }

  Mono<Void> submit(Job job) {
    return turn(
        agent -> {
          if (job.abandoned().getAsBoolean()) {
            throw new SetFailure(Status.Code.CANCELLED, "the client left before the Set began");
          }
          if (running.isDraining() || timer.isDisposed()) {
            throw stopping();
          }
          MasterArbitration election = job.command().election();
          Mono<Void> admitted =
              election == null ? Mono.empty() : elections.admit(election, journal);
          return job.command().action() == Command.Action.ELECT
              ? admitted
              : admitted
                  .then(settle(agent))
                  .flatMap(commit -> act(job, agent, commit.orElse(null)));
        });
  }

  private Mono<Void> turn(Function<Agent, Mono<Void>> work) {
    return device.exclusively(
        exclusive ->
            Mono.defer(() -> work.apply(new Agent(device, exclusive, new Describer(catalog.get()))))
                .doOnTerminate(this::arm));
  }

  private Mono<Void> act(Job job, Agent agent, @Nullable JournalEntry entry) {
    Command command = job.command();
    JournalEntry.Commit commit = entry == null ? null : entry.commit();
    boolean writes =
        command.action() == Command.Action.SET || command.action() == Command.Action.COMMIT;
    if (entry == null || commit == null) {
      return writes ? write(job, agent) : refuse("no commit is pending on " + device.name());
    }
    if (writes) {
      return refuse(
          "a commit is pending on %s until %s; confirm or cancel it first"
              .formatted(device.name(), Instant.EPOCH.plusNanos(commit.deadline())));
    }
    if (!commit.id().equals(command.id())) {
      throw new SetFailure(Status.Code.INVALID_ARGUMENT, "the pending commit has another id");
    }
    if (!job.mayDecideForOthers() && !entry.user().equals(job.audit().user())) {
      throw new SetFailure(Status.Code.PERMISSION_DENIED, "the pending commit is another user's");
    }
    return switch (command.action()) {
      case CONFIRM -> journal.clear().doOnSuccess(none -> show(null));
      case EXTEND -> {
        JournalEntry.Commit later = commitOf(command);
        yield journal
            .write(new JournalEntry(entry.user(), entry.changes(), later))
            .doOnSuccess(none -> show(later));
      }
      default ->
          revert(agent, entry, job.audit())
              .filter(result -> !result.isClean())
              .flatMap(left -> Mono.error(new SetFailure(Status.Code.INTERNAL, left.describe())));
    };
  }

  private Mono<Void> write(Job job, Agent agent) {
    Command command = job.command();
    return new Transaction(
            agent,
            undo,
            journal,
            job.audit(),
            command.action() == Command.Action.COMMIT ? () -> commitOf(command) : null)
        .run(() -> job.planning().apply(agent))
        .doOnNext(this::show)
        .then();
  }

  private JournalEntry.Commit commitOf(Command command) {
    return new JournalEntry.Commit(command.id(), now() + command.rollbackNanos());
  }

  /**
   * Undoes what is due. It gives the commit that is still pending, and fails if an undo is open.
   */
  private Mono<Optional<JournalEntry>> settle(Agent agent) {
    return undo.entry()
        .doOnError(e -> undo.show(e.getMessage()))
        .flatMap(
            entry -> {
              JournalEntry.Commit commit = entry.commit();
              return commit != null && now() < commit.deadline()
                  ? Mono.just(entry)
                  : revertUnasked(agent, entry).then(Mono.empty());
            })
        .doOnSuccess(
            entry -> {
              undo.show(null);
              show(entry == null ? null : entry.commit());
            })
        .singleOptional();
  }

  private Mono<Void> revertUnasked(Agent agent, JournalEntry entry) {
    JournalEntry.Commit commit = entry.commit();
    AuditRecord audit =
        new AuditRecord(entry.user(), device.name(), commit == null ? "undo" : "expire");
    if (commit != null) {
      audit.commit(commit.id());
    }
    boolean repeated = undo.isOpen();
    return revert(agent, entry, audit)
        .flatMap(
            result -> {
              Status outcome =
                  result.isClean() ? Status.OK : Status.INTERNAL.withDescription(result.describe());
              boolean news = !repeated || !undo.isOpen() || !result.abandoned().isEmpty();
              Mono<Void> logged = news ? auditLog.append(audit.line(outcome, now())) : Mono.empty();
              return logged
                  .publishOn(device.scheduler())
                  .then(undo.isOpen() ? refuseForUndo() : Mono.empty());
            });
  }

  private Mono<Void> refuseForUndo() {
    return refuse(device.name() + " takes no Set until an earlier one is undone: " + undo.text());
  }

  private Mono<Rollback.Result> revert(Agent agent, JournalEntry entry, AuditRecord audit) {
    show(null);
    audit.changes(entry.changes(), new Describer(catalog.get()));
    Undo.Progress progress = entry.commit() == null ? Undo.Progress.UNKNOWN : Undo.Progress.DONE;
    return undo.attempt(agent, entry.user(), Sent.all(entry.changes(), progress))
        .doOnNext(audit::undo);
  }

  private void settleSoon() {
    if (timer.isDisposed() || !running.enter()) {
      return;
    }
    turn(agent -> settle(agent).then())
        .doFinally(signal -> running.leave())
        .subscribe(null, e -> LOG.debug("{}: {}", device.name(), e.getMessage()));
  }

  /** Sets the timer for the next thing that falls due. */
  private void arm() {
    if (undo.isOpen()) {
      timer.update(device.loop().schedule(this::settleSoon, retryNanos));
      retryNanos = Math.min(LONGEST_RETRY_NANOS, retryNanos * 2);
      return;
    }
    retryNanos = FIRST_RETRY_NANOS;
    timer.update(
        pending == null
            ? null
            : device.loop().schedule(this::settleSoon, Math.max(1, pending.deadline() - now())));
  }

  private void show(JournalEntry.@Nullable Commit commit) {
    if (commit != null) {
      device.report(
          "pending-commit", commit.id() + " until " + Instant.EPOCH.plusNanos(commit.deadline()));
    } else if (pending != null) {
      device.report("pending-commit", null);
    }
    pending = commit;
  }

  private long now() {
    return device.loop().toEpoch(device.loop().now());
  }

  private static Mono<Void> refuse(String why) {
    return Mono.error(new SetFailure(Status.Code.FAILED_PRECONDITION, why));
  }

  static SetFailure stopping() {
    return new SetFailure(
        Status.Code.UNAVAILABLE,
        "mibridge is shutting down or giving up the target; nothing was sent");
  }
}
