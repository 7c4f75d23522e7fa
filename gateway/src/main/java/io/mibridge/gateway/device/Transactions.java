package io.mibridge.gateway.device;

import io.mibridge.gateway.snmp.Loop;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;

/** Runs one device's transactions one at a time, in order, each to its end. */
final class Transactions {
  private static final int MOST_WAITING = 256;

  private final Loop loop;
  private final Supplier<Exclusive> begin;
  private final Consumer<Exclusive> end;
  private final Queue<Runnable> waiting = new ArrayDeque<>(1);
  private boolean running;

  Transactions(Loop loop, Supplier<Exclusive> begin, Consumer<Exclusive> end) {
    this.loop = loop;
    this.begin = begin;
    this.end = end;
  }

  /** Cancelling drops work that has not begun, and otherwise only stops the waiting. */
  <T> Mono<T> run(Function<Exclusive, Mono<T>> work) {
    return Mono.create(
        sink -> {
          if (waiting.size() >= MOST_WAITING) {
            sink.error(new BusyException(MOST_WAITING + " Sets are already waiting for it"));
            return;
          }
          Runnable turn =
              () -> {
                Exclusive exclusive = begin.get();
                Mono.defer(() -> work.apply(exclusive))
                    .singleOptional()
                    .subscribe(
                        result ->
                            finish(
                                exclusive,
                                () -> result.ifPresentOrElse(sink::success, sink::success)),
                        failure -> finish(exclusive, () -> sink.error(failure)));
              };
          waiting.add(turn);
          sink.onCancel(() -> waiting.remove(turn));
          next();
        });
  }

  /** The work may end on another thread, as after writing its journal. */
  private void finish(Exclusive exclusive, Runnable answer) {
    loop.execute(
        () -> {
          end.accept(exclusive);
          running = false;
          answer.run();
          next();
        });
  }

  private void next() {
    if (!running && !waiting.isEmpty()) {
      running = true;
      waiting.remove().run();
    }
  }
}
