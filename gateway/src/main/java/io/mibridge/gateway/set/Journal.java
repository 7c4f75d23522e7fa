package io.mibridge.gateway.set;

import reactor.core.publisher.Mono;

/**
 * Where the undo of a Set outlives the process. A device has at most one entry, and calls for one
 * device never overlap. No call blocks; each may signal on any thread. The message of an error is
 * shown to the client whose Set it stops.
 */
public interface Journal {
  /** The device's entry, or nothing. */
  Mono<String> read(String device);

  /** Replaces the device's entry with one line of text. It completes once that is durable. */
  Mono<Void> write(String device, String entry);

  /** Completes once it is durable that the device has no entry. */
  Mono<Void> clear(String device);

  /** The device's election ids. A journal that no other process reads need not keep them. */
  default Mono<String> readElections(String device) {
    return Mono.empty();
  }

  default Mono<Void> writeElections(String device, String ids) {
    return Mono.empty();
  }
}
