package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.agent.TableWalk;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A walk that is served as it arrives and not stored. Like a stored one, it GETs what it may have
 * missed: the holes of a troubled column, and at its end the rows that the store knows of.
 */
final class ColumnStream {
  private final AgentLink link;
  private final ColumnReads reads;
  private final List<ColumnId> columns;
  private final Set<Oid> unseen = new HashSet<>();
  private final long startedAt;
  private boolean gaveRows;
  private @Nullable ColumnId partial;

  ColumnStream(AgentLink link, ColumnReads reads, List<ColumnId> columns) {
    this.link = link;
    this.reads = reads;
    this.columns = columns;
    this.startedAt = link.loop().now();
  }

  Flux<Map<ColumnId, Column>> of(TableWalk walk, Stream<Oid> knownRows, Priority priority) {
    knownRows.forEach(unseen::add);
    return walk.pieces()
        .concatMap(piece -> reads.withHolesFilled(piece, priority), 0)
        .concatWith(Mono.defer(() -> skippedRows(priority)))
        .doOnNext(this::note)
        .concatWith(
            Mono.defer(
                () ->
                    partial == null || gaveRows
                        ? Mono.empty()
                        : Mono.error(Resolver.whyUnreadable(link, partial))));
  }

  private void note(Map<ColumnId, Column> piece) {
    piece.forEach(
        (id, column) -> {
          partial = column.isPartial() ? id : partial;
          gaveRows |= column.hasRows();
          if (!unseen.isEmpty()) {
            column.rows().forEach(unseen::remove);
          }
        });
  }

  private Mono<Map<ColumnId, Column>> skippedRows(Priority priority) {
    Map<ColumnId, Column> piece = new LinkedHashMap<>();
    List<CellId> places = new ArrayList<>();
    for (ColumnId id : columns) {
      piece.put(id, Column.of(List.of(), startedAt));
      unseen.forEach(index -> places.add(new CellId(id, index)));
    }
    return places.isEmpty() ? Mono.empty() : reads.with(piece, places, priority);
  }
}
