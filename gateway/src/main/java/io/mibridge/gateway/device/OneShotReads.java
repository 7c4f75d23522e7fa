package io.mibridge.gateway.device;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.store.Attempt;
import io.mibridge.gateway.store.Demand;
import io.mibridge.gateway.store.Resolver;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.read.Binding;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Selection;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import reactor.core.publisher.Flux;

/** Reads for Get, ONCE and POLL. Tables that allow it are served as they are walked, unstored. */
final class OneShotReads {
  /** Values are read at request time. The names of rows may be this old. */
  private static final long NAME_AGE = TimeUnit.SECONDS.toNanos(10);

  private static final int MOST_AT_ONCE = 512;

  private final AgentLink link;
  private final Resolver resolver;
  private int running;

  OneShotReads(AgentLink link, Resolver resolver) {
    this.link = link;
    this.resolver = resolver;
  }

  boolean isIdle() {
    return running == 0;
  }

  Flux<Piece> read(List<Query> queries, Priority priority) {
    return Flux.defer(
        () -> {
          if (running >= MOST_AT_ONCE) {
            return Flux.error(
                new BusyException(MOST_AT_ONCE + " reads are already waiting for it"));
          }
          running++;
          return pieces(queries, priority).doFinally(signal -> running--);
        });
  }

  private Flux<Piece> pieces(List<Query> queries, Priority priority) {
    Demand demand = Demand.fresh(link.loop().now(), NAME_AGE, priority);
    Flux<Piece> stored =
        Flux.fromIterable(queries)
            .concatMap(query -> resolver.prepare(query, demand))
            .then(resolver.resolve(demand, view -> evaluateStored(queries, view)))
            .flatMapIterable(evaluations -> toPieces(evaluations));
    List<Flux<Piece>> all = new ArrayList<>(List.of(stored));
    for (int i = 0; i < queries.size(); i++) {
      int query = i;
      queries.get(i).selections().stream()
          .filter(OneShotReads::streams)
          .forEach(selection -> all.add(Flux.defer(() -> stream(query, selection, demand))));
    }
    return Flux.concat(all);
  }

  private static Attempt<List<Evaluation>> evaluateStored(List<Query> queries, DeviceView view) {
    ReadPlan missing = new ReadPlan();
    List<Evaluation> evaluations = new ArrayList<>();
    for (Query query : queries) {
      List<Selection> stored = query.selections().stream().filter(it -> !streams(it)).toList();
      Evaluation evaluation = Evaluator.evaluate(stored, view);
      missing.addAll(evaluation.missing());
      evaluations.add(evaluation);
    }
    return new Attempt<>(evaluations, missing);
  }

  private List<Piece> toPieces(List<Evaluation> evaluations) {
    List<Piece> pieces = new ArrayList<>();
    for (Evaluation evaluation : evaluations) {
      link.stats().dropped(evaluation.drops());
      resolver.requireWithinLimits(evaluation);
      if (evaluations.stream().allMatch(it -> it.entries().isEmpty())) {
        resolver.requireReadable(evaluation);
      }
      pieces.add(new Piece(pieces.size(), evaluation.entries()));
    }
    return pieces;
  }

  private Flux<Piece> stream(int query, Selection selection, Demand demand) {
    Binding binding = selection.bindings().get(0);
    List<ColumnId> columns =
        binding.wantedColumns().stream().map(it -> new ColumnId("", it)).toList();
    // A walk of unknown length takes its turn among the polls, so that it starves none of them.
    return resolver.stream(columns, binding.indexPrefix(), demand, Priority.POLL)
        .map(walked -> new Piece(query, evaluate(selection, walked, demand).entries()))
        .filter(piece -> !piece.entries().isEmpty());
  }

  private Evaluation evaluate(Selection selection, Map<ColumnId, Column> walked, Demand demand) {
    TreeSet<Oid> rows = new TreeSet<>();
    Column last = null;
    for (Column column : walked.values()) {
      if (last == null || !column.hasSameIndexes(last)) {
        rows.addAll(column.rows());
      }
      last = column;
    }
    Evaluation evaluation =
        Evaluator.evaluateRows(selection, List.copyOf(rows), resolver.view(demand).over(walked));
    link.stats().dropped(evaluation.drops());
    return evaluation;
  }

  private static boolean streams(Selection selection) {
    if (selection.bindings().size() != 1) {
      return false;
    }
    Binding binding = selection.bindings().get(0);
    return binding.source().is(Source.Trait.STREAMS)
        && binding.namedRows() == null
        && !binding.wantedColumns().isEmpty();
  }
}
