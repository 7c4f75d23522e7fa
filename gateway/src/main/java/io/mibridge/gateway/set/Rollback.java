package io.mibridge.gateway.set;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Describer;
import io.mibridge.mapping.write.Undo;
import io.mibridge.mapping.write.Write;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** One attempt to take changes back, last first, and to check that it worked. */
final class Rollback {
  /**
   * What an attempt left.
   *
   * @param open the changes that a later attempt must still undo
   * @param differing a line for each of their leaves that is not as it was, or may not be
   * @param abandoned a line for each leaf that no attempt will restore
   * @param cause why there are open changes
   */
  record Result(List<Change> open, List<String> differing, List<String> abandoned, String cause) {
    boolean isClean() {
      return open.isEmpty() && abandoned.isEmpty();
    }

    /** Says what is not as it was. */
    String describe() {
      List<String> parts = new ArrayList<>();
      if (!open.isEmpty()) {
        parts.add(
            "The undo failed (%s) and will be tried again. Not restored yet: %s."
                .formatted(cause, Lines.join(differing)));
      }
      if (!abandoned.isEmpty()) {
        parts.add("Not restored: " + Lines.join(abandoned) + ".");
      }
      return String.join(" ", parts);
    }
  }

  private final Agent agent;
  private final MibCatalog catalog;
  private final Describer describer;
  private final Sender sender;
  private final List<Sent> sent;
  private final List<Change> undos = new ArrayList<>();
  private final IdentityHashMap<Change, Change> originals = new IdentityHashMap<>();
  private final List<String> abandoned = new ArrayList<>();
  private int next;
  private @Nullable String refusal;

  private Rollback(Agent agent, MibCatalog catalog, List<Sent> sent) {
    this.agent = agent;
    this.catalog = catalog;
    this.describer = agent.describer();
    this.sender = new Sender(agent, true);
    this.sent = sent;
  }

  /** Never fails: what goes wrong is in the result. */
  static Mono<Result> run(Agent agent, MibCatalog catalog, List<Sent> sent) {
    return Mono.defer(() -> new Rollback(agent, catalog, sent).run());
  }

  private Mono<Result> run() {
    List<Change> changes = Sent.changes(sent);
    changes.forEach(agent::changed);
    boolean inDoubt = sent.stream().anyMatch(it -> it.progress() == Undo.Progress.UNKNOWN);
    return (inDoubt ? agent.outwaitCache() : Mono.<Void>empty())
        .then(Mono.defer(() -> agent.read(changes)))
        .flatMap(now -> Relocation.of(changes, now, agent, catalog).flatMap(at -> plan(at, now)))
        .then(Mono.defer(() -> sendAndRead(undos.stream().map(Undo::withoutBlanks).toList())))
        .flatMap(
            now -> {
              List<Change> rest =
                  undos.stream()
                      .flatMap(undo -> Stream.ofNullable(Undo.blanks(undo, now.in(undo.context()))))
                      .toList();
              return rest.isEmpty() ? Mono.just(now) : sendAndRead(rest);
            })
        .map(this::result)
        .onErrorResume(e -> Mono.just(unknown(changes, e)));
  }

  private Mono<Void> plan(List<Optional<Change>> found, Readout first) {
    List<Change> present = found.stream().flatMap(Optional::stream).toList();
    boolean moved = !present.equals(Sent.changes(sent));
    return (moved ? agent.read(present) : Mono.just(first))
        .doOnNext(
            now -> {
              for (int i = sent.size() - 1; i >= 0; i--) {
                plan(sent.get(i), found.get(i).orElse(null), first, now);
              }
            })
        .then();
  }

  private void plan(Sent one, @Nullable Change change, Readout atOldIndex, Readout now) {
    Change asSent = one.change();
    if (one.progress() != Undo.Progress.REFUSED) {
      Undo.lasting(asSent).forEach(write -> abandon(write, "cannot be undone"));
      if (change == null) {
        abandon(asSent.all().get(0), "no longer belongs to this entry, which cannot be found");
      } else if (!change.equals(asSent)
          && atOldIndex.unheld(asSent).isEmpty()
          && !now.unheld(change).isEmpty()) {
        // The agent restarted between the check of the name and the SET.
        asSent.checks().forEach(it -> abandon(it, "was written, and now belongs to another entry"));
      }
    }
    if (change == null) {
      return;
    }
    agent.changed(change);
    Undo undo = Undo.of(change, one.progress(), now.in(change.context()));
    for (Write write : undo.foreign()) {
      abandon(
          write,
          "has been changed to %s by someone else, and was %s"
              .formatted(
                  describer.quoted(write, now.of(change, write)),
                  describer.quoted(write, write.before())));
    }
    if (undo.change() != null) {
      undos.add(undo.change());
      originals.put(undo.change(), change);
    }
  }

  private void abandon(Write write, String why) {
    abandoned.add(write.path() + " (" + describer.name(write) + " " + why + ")");
  }

  private Mono<Readout> sendAndRead(List<Change> changes) {
    next = 0;
    return Mono.defer(() -> sendNext(changes))
        .repeat(() -> next < changes.size())
        .then(Mono.defer(() -> refusal == null ? Mono.empty() : agent.outwaitCache()))
        .then(agent.settled(() -> agent.read(undos), now -> now.holds(undos)));
  }

  /** One undo that the agent refuses does not stop the others. */
  private Mono<Void> sendNext(List<Change> changes) {
    if (next == changes.size()) {
      return Mono.empty();
    }
    List<Change> batch = sender.nextBatch(changes.subList(next, changes.size()));
    return sender
        .send(batch)
        .onErrorResume(
            SetFailure.Refused.class,
            e -> {
              refusal = e.getMessage();
              sender.goSingly();
              return Mono.just(batch.size() == 1);
            })
        .doOnNext(finished -> next += finished ? batch.size() : 0)
        .then();
  }

  private Result result(Readout now) {
    List<Change> open = new ArrayList<>();
    List<String> differing = new ArrayList<>();
    for (Change undo : undos) {
      List<Write> unheld = now.unheld(undo);
      if (!unheld.isEmpty()) {
        open.add(0, Objects.requireNonNull(originals.get(undo)));
      }
      // Of a row that should come or go, the status says it all.
      for (Write write : undo.modifies() || unheld.isEmpty() ? unheld : unheld.subList(0, 1)) {
        boolean gone = write.kind() == Write.Kind.STATUS && undo.kind() == Change.Kind.DESTROY;
        differing.add(
            "%s (%s is %s, and was %s)"
                .formatted(
                    write.path(),
                    describer.name(write),
                    describer.quoted(write, now.of(undo, write)),
                    describer.quoted(write, gone ? null : write.after())));
      }
    }
    String cause = Objects.requireNonNullElse(refusal, "the device did not keep the old values");
    return new Result(open, differing, abandoned, cause);
  }

  private Result unknown(List<Change> changes, Throwable e) {
    List<String> paths =
        changes.stream()
            .flatMap(it -> it.modifies() ? it.all().stream() : it.all().stream().limit(1))
            .filter(write -> !write.isHeld(write.before()))
            .map(write -> write.path() + " (unknown)")
            .distinct()
            .toList();
    return new Result(changes, paths, abandoned, String.valueOf(e.getMessage()));
  }
}
