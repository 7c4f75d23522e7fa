package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.gateway.device.Device;
import reactor.core.publisher.Mono;

/** One device's entry in the journal. It signals on the device's loop, and fails with a status. */
final class DeviceJournal {
  private final Journal journal;
  private final Device device;

  DeviceJournal(Journal journal, Device device) {
    this.journal = journal;
    this.device = device;
  }

  Mono<JournalEntry> read() {
    return onLoop(Mono.defer(() -> journal.read(device.name())).map(JournalFormat::parse), "read");
  }

  Mono<Void> write(JournalEntry entry) {
    return onLoop(
        Mono.defer(() -> journal.write(device.name(), JournalFormat.format(entry))), "written");
  }

  Mono<Void> clear() {
    return onLoop(Mono.defer(() -> journal.clear(device.name())), "written");
  }

  /** Empty text if there are none. */
  Mono<String> readElections() {
    return onLoop(Mono.defer(() -> journal.readElections(device.name())), "read")
        .defaultIfEmpty("");
  }

  Mono<Void> writeElections(String ids) {
    return onLoop(Mono.defer(() -> journal.writeElections(device.name(), ids)), "written");
  }

  private <T> Mono<T> onLoop(Mono<T> call, String verb) {
    return call.onErrorMap(
            e ->
                new SetFailure(
                    Status.Code.FAILED_PRECONDITION,
                    "the journal cannot be " + verb + ": " + e.getMessage()))
        .publishOn(device.scheduler());
  }
}
