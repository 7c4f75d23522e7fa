package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

/**
 * Reads plans into a store. A read that is under way serves everyone who needs it, and stops when
 * the last of them cancels.
 */
final class Fetcher {
  /** Up to this many cells of a column are fetched singly, however small its table. */
  private static final int FEW_CELLS = 4;

  private final AgentLink link;
  private final ColumnStore store;
  private final ColumnReads reads;
  private final Flicker flicker;
  private final List<Flight> flights = new ArrayList<>();

  /** One read under way. */
  private final class Flight {
    final ReadPlan plan = new ReadPlan();
    final long startedAt = link.loop().now();
    final long generation = store.generation();
    Mono<Void> done = Mono.empty();
  }

  Fetcher(AgentLink link, ColumnStore store, ColumnReads reads) {
    this.link = link;
    this.store = store;
    this.reads = reads;
    this.flicker = new Flicker(link.stats());
  }

  /**
   * Starts reads at once for what no read under way covers; the caller must subscribe.
   *
   * @param evenIfFresh whether to read what the store holds fresh enough
   */
  Mono<Void> fetch(ReadPlan plan, StoreView view, boolean evenIfFresh) {
    Set<Flight> awaited = new LinkedHashSet<>();
    Set<ColumnId> walks = new LinkedHashSet<>(plan.walks());
    List<CellId> places = new ArrayList<>();
    plan.cells()
        .forEach(
            (id, indexes) -> {
              long since = view.freshSince(id, false);
              List<Oid> open = new ArrayList<>(indexes);
              open.removeIf(index -> !evenIfFresh && store.column(id).askedAt(index) >= since);
              open.removeIf(index -> await(awaited, since, flight -> covers(flight, id, index)));
              if (open.size() > FEW_CELLS && isMostOfItsTable(id, open.size())) {
                walks.add(id);
              } else {
                open.forEach(index -> places.add(new CellId(id, index)));
              }
            });
    walks.removeIf(
        id -> {
          long since = view.freshSince(id, false);
          return (!evenIfFresh && store.column(id).walkedAt() >= since)
              || await(awaited, since, flight -> flight.plan.walks().contains(id));
        });
    int before = flights.size();
    start(walks, places, view.demand());
    awaited.addAll(flights.subList(before, flights.size()));
    if (awaited.size() == 1) {
      return awaited.iterator().next().done;
    }
    List<Mono<Void>> all = awaited.stream().map(flight -> flight.done).toList();
    return Mono.whenDelayError(all).onErrorMap(Fetcher::firstCause);
  }

  private static Throwable firstCause(Throwable failure) {
    return Exceptions.unwrapMultiple(failure).get(0);
  }

  private void start(Set<ColumnId> walks, List<CellId> places, Demand demand) {
    long outdates = demand.outdates() ? demand.start() : Column.NEVER;
    Consumer<Map<ColumnId, Column>> putWalks =
        columns ->
            columns.forEach(
                (id, column) -> {
                  flicker.watch(id, store.column(id), column);
                  store.putWalk(id, column, outdates);
                });
    for (List<ColumnId> tables : groups(walks, ColumnId::isProbe, ColumnId::context)) {
      Flight flight = launch(demand, () -> reads.probes(tables, demand.priority()), putWalks);
      tables.forEach(flight.plan::walk);
    }
    for (List<ColumnId> family : groups(walks, id -> !id.isProbe(), ColumnId::family)) {
      Flight flight = launch(demand, () -> reads.walk(family, demand.priority()), putWalks);
      family.forEach(flight.plan::walk);
    }
    for (List<CellId> cells : groups(places, it -> true, it -> it.column().context())) {
      Flight flight =
          launch(
              demand,
              () -> reads.cells(cells, demand.priority()),
              found -> found.forEach((id, read) -> store.putCells(id, read, outdates)));
      cells.forEach(place -> flight.plan.get(place.column(), place.index()));
    }
  }

  private <T> Flight launch(Demand demand, Supplier<Mono<T>> read, Consumer<T> put) {
    Flight flight = new Flight();
    flight.done =
        Mono.defer(read)
            .delayUntil(result -> link.checkForRestart(demand.priority()))
            .filter(result -> store.generation() == flight.generation)
            .doOnNext(put)
            .then()
            .doOnTerminate(() -> flights.remove(flight))
            .doOnCancel(() -> flights.remove(flight))
            .share();
    flights.add(flight);
    return flight;
  }

  private boolean await(Set<Flight> awaited, long since, Predicate<Flight> useful) {
    Flight flight = find(since, useful);
    if (flight != null) {
      awaited.add(flight);
    }
    return flight != null;
  }

  private @Nullable Flight find(long since, Predicate<Flight> useful) {
    for (Flight flight : flights) {
      if (flight.startedAt >= since
          && flight.generation == store.generation()
          && useful.test(flight)) {
        return flight;
      }
    }
    return null;
  }

  private static boolean covers(Flight flight, ColumnId id, Oid index) {
    return flight.plan.walks().contains(id)
        || flight.plan.cells().getOrDefault(id, Set.of()).contains(index);
  }

  private boolean isMostOfItsTable(ColumnId id, int cells) {
    int rows = store.rowCount(id.family());
    return rows >= 0 && cells * 2 > rows;
  }

  private static <T> Collection<List<T>> groups(
      Collection<T> items, Predicate<T> keep, Function<T, Object> key) {
    Map<Object, List<T>> groups = new LinkedHashMap<>();
    for (T item : items) {
      if (keep.test(item)) {
        groups.computeIfAbsent(key.apply(item), it -> new ArrayList<>()).add(item);
      }
    }
    return groups.values();
  }
}
