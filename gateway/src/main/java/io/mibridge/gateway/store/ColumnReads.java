package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.AgentLink;
import io.mibridge.gateway.agent.Lookups;
import io.mibridge.gateway.agent.Lookups.Answer;
import io.mibridge.gateway.agent.Lookups.Question;
import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.agent.TableWalk;
import io.mibridge.gateway.config.Limits;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The three ways to read columns of one context: walks, single cells and probes. */
final class ColumnReads {
  private record RowId(ColumnId.Family family, Oid index) {}

  private final AgentLink link;
  private final ColumnStore store;
  private final Limits limits;

  ColumnReads(AgentLink link, ColumnStore store, Limits limits) {
    this.link = link;
    this.store = store;
    this.limits = limits;
  }

  /** Agents skip rows in a walk, so a cell counts as gone only when a GET agrees. */
  Mono<Map<ColumnId, Column>> walk(List<ColumnId> columns, Priority priority) {
    return new TableWalk(link, columns, Oid.EMPTY, priority, limits)
        .expecting(expectedRows(columns))
        .after(store::column)
        .whole()
        .flatMap(
            walked -> {
              Set<CellId> doubtful = new LinkedHashSet<>(lostFrom(walked));
              doubtful.addAll(holesOf(walked));
              return with(walked, List.copyOf(doubtful), priority);
            });
  }

  /** Walks without storing, piece by piece. */
  Flux<Map<ColumnId, Column>> stream(List<ColumnId> columns, Oid indexPrefix, Priority priority) {
    Stream<Oid> known =
        columns.stream()
            .flatMap(id -> store.column(id).rows().stream())
            .filter(index -> index.startsWith(indexPrefix));
    return new ColumnStream(link, this, columns)
        .of(new TableWalk(link, columns, indexPrefix, priority, limits), known, priority);
  }

  Mono<Map<ColumnId, Column>> withHolesFilled(Map<ColumnId, Column> walked, Priority priority) {
    return with(walked, holesOf(walked), priority);
  }

  /** The columns with some more cells, read singly. */
  Mono<Map<ColumnId, Column>> with(
      Map<ColumnId, Column> walked, List<CellId> places, Priority priority) {
    return places.isEmpty()
        ? Mono.just(walked)
        : get(places, priority).map(found -> withCells(walked, found));
  }

  /** Where a column whose walk failed in places lacks a row that its neighbours have. */
  private static List<CellId> holesOf(Map<ColumnId, Column> walked) {
    Set<Oid> rows = new HashSet<>();
    List<CellId> holes = new ArrayList<>();
    walked.forEach(
        (id, column) -> {
          if (column.isPartial()) {
            if (rows.isEmpty()) {
              walked.values().forEach(neighbour -> rows.addAll(neighbour.rows()));
            }
            rows.stream()
                .filter(index -> column.find(index) < 0)
                .forEach(index -> holes.add(new CellId(id, index)));
          }
        });
    return holes;
  }

  /** Some agents can walk a row and not GET it, so a row with no cell is tried with GETNEXT. */
  Mono<Map<ColumnId, List<Cell>>> cells(List<CellId> places, Priority priority) {
    return get(places, priority)
        .flatMap(
            found -> {
              List<CellId> unseen = inEmptyRows(places, found);
              List<Question> questions =
                  unseen.stream().map(place -> question(place, before(place.index()))).toList();
              return unseen.isEmpty()
                  ? Mono.just(found)
                  : Lookups.getNext(link, contextOf(places), questions, priority)
                      .map(answers -> withNeighbours(found, unseen, answers));
            });
  }

  Mono<Map<ColumnId, Column>> probes(List<ColumnId> tables, Priority priority) {
    long start = link.loop().now();
    List<Question> questions = tables.stream().map(id -> new Question(id.oid(), id.oid())).toList();
    return Lookups.getNext(link, tables.get(0).context(), questions, priority)
        .map(
            answers -> {
              Map<ColumnId, Column> probes = new HashMap<>();
              for (int i = 0; i < tables.size(); i++) {
                probes.put(tables.get(i), probe(tables.get(i), answers.get(i), start));
              }
              return probes;
            });
  }

  private Column probe(ColumnId table, Answer answer, long start) {
    int length = table.oid().length();
    if (answer.failed()) {
      // What the last probe found stands. With none, a walk from the first column will tell.
      Column last = store.column(table);
      List<Cell> cells =
          last.walkedAt() == Column.NEVER
              ? List.of(Cell.read(Oid.of(0), SnmpValue.integer(0), answer.time()))
              : last.cells();
      return Column.of(cells, start).asPartial();
    }
    if (answer.oid().startsWith(table.oid()) && Cell.exists(answer.value())) {
      Oid first = answer.oid().length() > length ? answer.oid().suffix(length) : Oid.of(0);
      return Column.of(List.of(Cell.read(first, SnmpValue.integer(0), answer.time())), start);
    }
    return Column.of(List.of(), start);
  }

  private Mono<Map<ColumnId, List<Cell>>> get(List<CellId> places, Priority priority) {
    // Row by row, so that a row's cells share a PDU and so a time.
    List<CellId> sorted = new ArrayList<>(places);
    sorted.sort(Comparator.comparing(CellId::index).thenComparing(place -> place.column().oid()));
    List<Question> questions =
        sorted.stream().map(place -> question(place, place.index())).toList();
    return Lookups.get(link, contextOf(places), questions, priority)
        .map(
            answers -> {
              Map<ColumnId, List<Cell>> cells = new HashMap<>();
              for (int i = 0; i < sorted.size(); i++) {
                Answer answer = answers.get(i);
                cells
                    .computeIfAbsent(sorted.get(i).column(), id -> new ArrayList<>())
                    .add(cell(sorted.get(i).index(), answer));
              }
              return cells;
            });
  }

  private static Cell cell(Oid index, Answer answer) {
    return answer.failed()
        ? Cell.unknown(index, answer.time())
        : Cell.read(index, answer.value(), answer.time());
  }

  private int expectedRows(List<ColumnId> columns) {
    int rows = -1;
    for (ColumnId id : columns) {
      Column last = store.column(id);
      if (last.walkedAt() == Column.NEVER) {
        return store.rowCount(id.family());
      }
      rows = Math.max(rows, last.size());
    }
    return rows;
  }

  private List<CellId> lostFrom(Map<ColumnId, Column> walked) {
    List<CellId> lost = new ArrayList<>();
    walked.forEach(
        (id, column) -> {
          Column old = store.column(id);
          if (!old.hasSameIndexes(column)) {
            old.rows().stream()
                .filter(index -> column.find(index) < 0)
                .forEach(index -> lost.add(new CellId(id, index)));
          }
        });
    return lost;
  }

  private static Map<ColumnId, Column> withCells(
      Map<ColumnId, Column> walked, Map<ColumnId, List<Cell>> cells) {
    walked.replaceAll((id, column) -> cells.containsKey(id) ? column.with(cells.get(id)) : column);
    return walked;
  }

  private static List<CellId> inEmptyRows(List<CellId> places, Map<ColumnId, List<Cell>> found) {
    Set<RowId> seen = new HashSet<>();
    found.forEach(
        (id, cells) ->
            cells.stream()
                .filter(Cell::exists)
                .forEach(it -> seen.add(new RowId(id.family(), it.index()))));
    return places.stream()
        .filter(place -> !place.column().family().index().isEmpty() && place.index().length() > 0)
        .filter(place -> !seen.contains(new RowId(place.column().family(), place.index())))
        .toList();
  }

  private static Map<ColumnId, List<Cell>> withNeighbours(
      Map<ColumnId, List<Cell>> found, List<CellId> unseen, List<Answer> answers) {
    for (int i = 0; i < unseen.size(); i++) {
      CellId place = unseen.get(i);
      Answer answer = answers.get(i);
      List<Cell> cells = found.get(place.column());
      if (cells != null && answer.oid().equals(question(place, place.index()).oid())) {
        cells.removeIf(cell -> cell.index().equals(place.index()));
        cells.add(cell(place.index(), answer));
      }
    }
    return found;
  }

  private static Question question(CellId place, Oid asked) {
    return new Question(place.column().oid().append(asked), place.column().oid());
  }

  /** An index just before another. */
  private static Oid before(Oid index) {
    long last = index.arc(index.length() - 1);
    return last == 0 ? index.parent() : index.parent().append(last - 1);
  }

  private static String contextOf(List<CellId> places) {
    return places.get(0).column().context();
  }
}
