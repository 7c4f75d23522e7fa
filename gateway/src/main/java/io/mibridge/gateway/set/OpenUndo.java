package io.mibridge.gateway.set;

import io.mibridge.gateway.device.Device;
import io.mibridge.mapping.mib.MibCatalog;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/** Undoes changes, and keeps the journal and the device's state leaf in step with what is left. */
final class OpenUndo {
  private static final Logger LOG = LoggerFactory.getLogger(OpenUndo.class);

  private final Device device;
  private final DeviceJournal journal;
  private final Supplier<MibCatalog> catalog;
  private @Nullable String shown;

  /** What is left to do when the journal could not be told, and so holds an older entry. */
  private @Nullable JournalEntry unwritten;

  OpenUndo(Device device, DeviceJournal journal, Supplier<MibCatalog> catalog) {
    this.device = device;
    this.journal = journal;
    this.catalog = catalog;
  }

  boolean isOpen() {
    return shown != null;
  }

  @Nullable String text() {
    return shown;
  }

  /** The entry that the journal has, or should have. */
  Mono<JournalEntry> entry() {
    return Mono.defer(() -> unwritten == null ? journal.read() : Mono.just(unwritten));
  }

  /** A journal that cannot be written does not stop an undo. */
  Mono<Rollback.Result> attempt(Agent agent, String user, List<Sent> sent) {
    return record(new JournalEntry(user, Sent.changes(sent), null))
        .then(Rollback.run(agent, catalog.get(), sent))
        .flatMap(
            result ->
                record(new JournalEntry(user, result.open(), null))
                    .then(Mono.fromRunnable(() -> show(result)))
                    .thenReturn(result));
  }

  private Mono<Void> record(JournalEntry entry) {
    return (entry.changes().isEmpty() ? journal.clear() : journal.write(entry))
        .doOnSuccess(none -> unwritten = null)
        .onErrorResume(
            e -> {
              LOG.error("{}: {}", device.name(), e.getMessage());
              unwritten = entry;
              return Mono.empty();
            });
  }

  private void show(Rollback.Result result) {
    if (!result.isClean()) {
      LOG.warn("{}: {}", device.name(), result.describe());
    }
    if (!result.open().isEmpty()) {
      show(String.join("; ", result.differing()) + "; cause: " + result.cause());
    } else {
      show(unwritten == null ? null : "the undo is done, and the journal cannot be written");
    }
  }

  /** Shows why the device takes no Sets; null when it does. */
  void show(@Nullable String text) {
    if (text != null || shown != null) {
      device.report("open-undo", text);
    }
    shown = text;
  }
}
