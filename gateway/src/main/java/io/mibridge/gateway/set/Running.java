package io.mibridge.gateway.set;

import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/** Counts the Sets and undos under way, so that a shutdown can wait for them. */
final class Running {
  private final Sinks.Empty<Void> idle = Sinks.empty();
  private int count;
  private boolean draining;

  /** False once a drain has begun. */
  synchronized boolean enter() {
    count += draining ? 0 : 1;
    return !draining;
  }

  synchronized void leave() {
    count--;
    signalIfIdle();
  }

  synchronized boolean isDraining() {
    return draining;
  }

  synchronized Mono<Void> drain() {
    draining = true;
    signalIfIdle();
    return idle.asMono();
  }

  private void signalIfIdle() {
    if (draining && count == 0) {
      Sinks.EmitResult unused = idle.tryEmitEmpty();
    }
  }
}
