package io.mibridge.gateway.trap;

import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.Change;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.read.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/** Passes one device's notifications to those who watch them. It keeps none, and reads nothing. */
public final class Events {
  private record Watcher(Query query, FluxSink<Batch> sink) {}

  private final Loop loop;
  private final List<Watcher> watchers = new ArrayList<>(0);

  public Events(Loop loop) {
    this.loop = loop;
  }

  /** An empty first batch, then a batch for each event. It does not wait for demand. */
  public Flux<Batch> watch(Query query) {
    return Flux.push(
        sink -> {
          Watcher watcher = new Watcher(query, sink);
          watchers.add(watcher);
          sink.onDispose(() -> watchers.remove(watcher));
          sink.next(new Batch(List.of(), true));
        },
        FluxSink.OverflowStrategy.ERROR);
  }

  /**
   * Publishes a notification.
   *
   * @param trap the arrival's, under the OIDs that the MIBs give it
   */
  public void publish(Arrival arrival, Trap trap, MibCatalog catalog) {
    if (watchers.isEmpty()) {
      return;
    }
    Event event = new Event(arrival, trap, loop.toEpoch(arrival.time()), catalog);
    Map<Query, Batch> shared = new HashMap<>();
    for (Watcher watcher : List.copyOf(watchers)) {
      Batch batch = shared.computeIfAbsent(watcher.query(), query -> batch(event.select(query)));
      if (!batch.changes().isEmpty()) {
        watcher.sink().next(batch);
      }
    }
  }

  public void close() {
    List.copyOf(watchers).forEach(watcher -> watcher.sink().complete());
  }

  private static Batch batch(List<Change> changes) {
    return new Batch(changes, false);
  }
}
