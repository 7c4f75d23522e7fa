package io.mibridge.gateway.agent;

import io.mibridge.gateway.config.Tuning;
import io.mibridge.gateway.snmp.Loop;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * Keeps a device within its budget: so many requests in flight, and so many a second. It holds one
 * turn for each read in progress, and those are bounded where they start.
 *
 * <p>A turn is one request with its retries and the probes that explain a failure. The request is
 * made up when its turn comes, so it profits from all that the turns before it have learned.
 */
final class RequestQueue {
  private static final long BURST_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final Loop loop;
  private final int maxInFlight;
  private final long spacing;
  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(
          2, Comparator.comparing(Waiting::priority).thenComparingLong(Waiting::number));
  private long turns;
  private int inFlight;
  private long earliestSend;
  private boolean held;
  private boolean pumping;

  private record Waiting(Priority priority, long number, Runnable start) {}

  RequestQueue(Loop loop, Tuning tuning) {
    this.loop = loop;
    this.maxInFlight = tuning.maxInFlight();
    this.spacing = TimeUnit.SECONDS.toNanos(1) / tuning.maxRequestsPerSecond();
  }

  /** Work that is cancelled before its turn is not begun. Once begun, it runs to its end. */
  <T> Mono<T> turn(Priority priority, Supplier<Mono<T>> work) {
    return Mono.create(
        sink -> {
          AtomicBoolean wanted = new AtomicBoolean(true);
          Waiting next = new Waiting(priority, turns++, () -> run(work, sink, wanted));
          waiting.add(next);
          sink.onCancel(
              () -> {
                wanted.set(false);
                waiting.remove(next);
              });
          pump();
        });
  }

  /** While held, only {@link Priority#EXCLUSIVE} turns begin. */
  void hold(boolean hold) {
    held = hold;
    pump();
  }

  void whenAllowed(Runnable send) {
    long wait = earliestSend - loop.now();
    if (wait > 0) {
      loop.schedule(() -> whenAllowed(send), wait);
    } else {
      send.run();
    }
  }

  /** Counts one send against the rate. */
  void charge() {
    earliestSend = Math.max(earliestSend, loop.now() - BURST_NANOS) + spacing;
  }

  private void pump() {
    // On a dead device turns fail at once, and hundreds of them must not nest on the stack.
    if (pumping) {
      return;
    }
    pumping = true;
    try {
      while (mayGo()) {
        waiting.remove().start().run();
      }
    } finally {
      pumping = false;
    }
  }

  private boolean mayGo() {
    Waiting next = waiting.peek();
    if (next == null) {
      return false;
    }
    return next.priority() == Priority.EXCLUSIVE ? inFlight == 0 : !held && inFlight < maxInFlight;
  }

  // The caller hears first, so that its next request can take the turn if it ranks higher.
  private <T> void run(Supplier<Mono<T>> work, MonoSink<T> sink, AtomicBoolean wanted) {
    inFlight++;
    Mono.defer(work)
        .singleOptional()
        .subscribe(
            result -> {
              result.ifPresentOrElse(sink::success, sink::success);
              finished();
            },
            failure -> {
              if (wanted.get()) {
                sink.error(failure);
              }
              finished();
            });
  }

  private void finished() {
    inFlight--;
    pump();
  }
}
