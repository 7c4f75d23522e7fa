package io.mibridge.gateway.agent;

import io.mibridge.gateway.agent.AgentLink.Outcome;
import io.mibridge.gateway.agent.ColumnCursor.Care;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Walks columns that share an index side by side, several in a PDU. A column that the agent fails
 * on is taken aside, so that it costs only itself; it then comes back {@link Column#isPartial}.
 * Each instance is good for one run.
 */
public final class TableWalk {
  /** Roughly what a cell takes beyond its bytes on the wire, and a row once it is an entry. */
  private static final int CELL_BYTES = 48;

  private static final int ROW_BYTES = 400;

  private final AgentLink link;
  private final Priority priority;
  private final Limits limits;
  private final String context;
  private final List<ColumnCursor> cursors;
  private final PduSizer.Sizes sizes;
  private final WalkTrouble trouble;
  private final long startedAt;
  private int expectedRows = -1;
  private boolean streaming;
  private long bytesRead;
  private long varbindsRead;
  private @Nullable WalkStep asked;

  /** Walks the rows whose index starts with {@code indexPrefix}. */
  public TableWalk(
      AgentLink link, List<ColumnId> columns, Oid indexPrefix, Priority priority, Limits limits) {
    List<ColumnId> sorted = new ArrayList<>(columns);
    sorted.sort((one, other) -> one.oid().compareTo(other.oid()));
    this.link = link;
    this.priority = priority;
    this.limits = limits;
    this.context = columns.get(0).context();
    this.cursors = new ArrayList<>(sorted.size());
    for (ColumnId id : sorted) {
      ColumnCursor cursor = new ColumnCursor(id, indexPrefix);
      cursor.care(link.habits().care(context, id.oid()));
      cursors.add(cursor);
    }
    this.sizes = link.sizer().forWalk(sorted);
    this.trouble = new WalkTrouble(link, sizes, cursors);
    this.startedAt = link.loop().now();
  }

  /** The size that the table had last time, so that the last PDU does not run far past its end. */
  public TableWalk expecting(int rows) {
    expectedRows = rows;
    return this;
  }

  /** The columns as they were last time, with which the new ones share what they can. */
  public TableWalk after(Function<ColumnId, Column> previous) {
    cursors.forEach(cursor -> cursor.expect(previous.apply(cursor.id())));
    return this;
  }

  /** The whole columns. */
  public Mono<Map<ColumnId, Column>> whole() {
    for (ColumnCursor cursor : cursors) {
      if (priority != Priority.EXCLUSIVE && link.habits().cutOff(cursor.id()) != null) {
        cursor.giveUp();
      }
    }
    return Mono.defer(this::step).repeat(() -> !isDone()).then(Mono.fromSupplier(this::takeRows));
  }

  /** The columns in pieces of whole rows, as they arrive. Nothing is asked for without demand. */
  public Flux<Map<ColumnId, Column>> pieces() {
    streaming = true;
    return Mono.defer(this::step).then(Mono.fromSupplier(this::takeRows)).repeat(() -> !isDone());
  }

  private boolean isDone() {
    for (ColumnCursor cursor : cursors) {
      if (!cursor.isDone()) {
        return false;
      }
    }
    return true;
  }

  /** The rows that every column has reached. */
  private Map<ColumnId, Column> takeRows() {
    Oid through = null;
    for (ColumnCursor cursor : cursors) {
      if (!cursor.isDone()) {
        Oid reached = cursor.isOrdered() ? cursor.lastIndex() : Oid.EMPTY;
        through = through == null || reached.compareTo(through) < 0 ? reached : through;
      }
    }
    Map<ColumnId, Column> columns = new LinkedHashMap<>();
    Column sibling = null;
    for (ColumnCursor cursor : cursors) {
      Column column = cursor.take(through, startedAt, sibling);
      sibling = column.size() > 0 ? column : sibling;
      columns.put(cursor.id(), column);
      if (through == null && cursor.isPartial()) {
        Drop drop = new Drop(Drop.Reason.UNREADABLE, cursor.id().object().qualifiedName());
        link.stats().dropped(Map.of(drop, 1));
      }
    }
    return columns;
  }

  private Mono<Void> step() {
    trouble.avoidKnownHangs();
    if (isDone()) {
      return Mono.empty();
    }
    return link.read(context, priority, this::ask, this::learn)
        .doOnError(this::noteOutage)
        .doOnSuccess(nothing -> enforceLimits());
  }

  private Mono<Outcome> ask() {
    WalkStep step = plan();
    asked = step;
    return link.ask(step.request(context), trouble.waitFor(step));
  }

  private WalkStep plan() {
    int lead = sizes.lead(context);
    int room = sizes.varbinds() - lead;
    List<ColumnCursor> columns = pick(room);
    Care care = columns.get(0).care();
    boolean bulk = link.sizer().usesBulk() && care != Care.ONE_BY_ONE;
    int repetitions = bulk ? Math.min(sizes.repetitions(), room / columns.size()) : 1;
    if (bulk && care == Care.TRIAL) {
      repetitions = Math.min(sizes.repetitions(), trouble.trialRepetitions());
    }
    int rowsLeft = Integer.MIN_VALUE;
    for (ColumnCursor cursor : columns) {
      rowsLeft = Math.max(rowsLeft, expectedRows - cursor.count());
    }
    if (rowsLeft >= 0) {
      repetitions = Math.min(repetitions, rowsLeft + 1);
    }
    // One instance that the agent fails on is asked for with nothing else to blame.
    lead = care == Care.ONE_BY_ONE && columns.get(0).hasJustFailed() ? 0 : lead;
    return new WalkStep(columns, new PduSizer.Shape(lead, columns.size(), repetitions), bulk);
  }

  /** A troubled column goes alone, once the others have shown which rows there are. */
  private List<ColumnCursor> pick(int room) {
    ColumnCursor trial = trouble.nextTrial();
    if (trial != null) {
      return List.of(trial);
    }
    List<ColumnCursor> columns = new ArrayList<>(cursors.size());
    ColumnCursor troubled = null;
    for (ColumnCursor cursor : cursors) {
      if (cursor.isDone()) {
        continue;
      }
      if (cursor.care() == Care.NONE) {
        columns.add(cursor);
      } else if (troubled == null || cursor.lastIndex().compareTo(troubled.lastIndex()) < 0) {
        troubled = cursor;
      }
    }
    if (troubled != null && (columns.isEmpty() || trouble.isReady(troubled))) {
      return List.of(troubled);
    }
    if (columns.size() > room) {
      columns.sort(Comparator.comparing(ColumnCursor::lastIndex));
      return columns.subList(0, room);
    }
    return columns;
  }

  private void learn(Outcome outcome) {
    WalkStep step = asked;
    asked = null;
    if (outcome instanceof Outcome.DeadContext dead) {
      if (priority == Priority.EXCLUSIVE) {
        throw dead.cause();
      }
      cursors.stream().filter(cursor -> !cursor.isDone()).forEach(ColumnCursor::giveUp);
    } else if (step != null && outcome instanceof Outcome.Ignored) {
      trouble.ignored(step);
    } else if (step != null && outcome instanceof Outcome.Answered answered) {
      accept(step, answered.response());
    }
  }

  private void accept(WalkStep step, Response response) {
    List<VarBind> varBinds = response.varBinds();
    int lead = step.shape().lead();
    if (response.error() != ErrorStatus.NO_ERROR && response.error() != ErrorStatus.TOO_BIG) {
      trouble.refused(step, response);
    } else if (response.error() == ErrorStatus.TOO_BIG || varBinds.size() <= lead) {
      trouble.tooBig(step);
    } else if (step.repeatsTheLead(varBinds)) {
      link.sizer().stopCarryingUpTime();
    } else {
      link.observe(varBinds, lead == 1);
      bytesRead += response.size();
      varbindsRead += varBinds.size();
      if (varBinds.size() >= step.shape().varbinds()) {
        sizes.answered(step.shape(), response.size());
      } else if (varBinds.get(varBinds.size() - 1).value() != SnmpValue.NoValue.END_OF_MIB_VIEW) {
        sizes.cutTo(varBinds.size());
      }
      trouble.answered(step);
      deal(step, varBinds);
    }
  }

  private void deal(WalkStep step, List<VarBind> varBinds) {
    List<Oid> before = new ArrayList<>(step.columns().size());
    step.columns().forEach(cursor -> before.add(cursor.position()));
    step.deal(varBinds, link.loop().now());
    int served = Math.min(before.size(), varBinds.size() - step.shape().lead());
    for (int i = 0; i < served; i++) {
      ColumnCursor cursor = step.columns().get(i);
      if (cursor.isDone()) {
        link.habits().survived(context, cursor.id().oid());
      } else if (cursor.position().equals(before.get(i))) {
        trouble.unreadable(step, cursor);
      }
    }
  }

  private void noteOutage(Throwable failure) {
    WalkStep step = asked;
    if (step != null && Transmission.isSilence(failure)) {
      for (ColumnCursor cursor : step.columns()) {
        ColumnHabits.Place alone =
            step.isAlone() && !step.bulk() ? WalkTrouble.place(cursor) : null;
        link.habits().outage(context, cursor.id().oid(), alone, cursor.count() == 0);
      }
    }
  }

  private void enforceLimits() {
    if (isDone()) {
      return;
    }
    int rows = 0;
    int heldRows = 0;
    long heldCells = 0;
    for (ColumnCursor cursor : cursors) {
      rows = Math.max(rows, cursor.isDone() ? 0 : cursor.count());
      heldRows = Math.max(heldRows, cursor.held());
      heldCells += cursor.held();
    }
    long cellBytes = CELL_BYTES + bytesRead / Math.max(1, varbindsRead);
    if (rows > limits.walkRows()) {
      cutOff("limits.walk-rows (" + limits.walkRows() + ")");
    } else if (heldCells * cellBytes + (long) heldRows * ROW_BYTES > limits.tableBytes()) {
      cutOff("limits.table-bytes (" + limits.tableBytes() + ")");
    } else if (link.loop().now() - startedAt > limits.walkTime().toNanos()) {
      cutOff("limits.walk-time (" + limits.walkTime().toSeconds() + "s)");
    }
  }

  /** If most columns have ended, the rest are at fault. Otherwise the table may be that large. */
  private void cutOff(String limit) {
    List<ColumnCursor> open = cursors.stream().filter(cursor -> !cursor.isDone()).toList();
    long ended = cursors.stream().filter(it -> it.isDone() && it.count() > 0).count();
    boolean wholeWalk = open.size() >= ended;
    SnmpException failure =
        new SnmpException(
            SnmpException.Kind.PAST_LIMIT,
            "the walk of " + open.get(0).id() + " was cut off at " + limit);
    link.reachability().note(failure);
    if (priority == Priority.EXCLUSIVE || (streaming && wholeWalk)) {
      throw failure;
    }
    for (ColumnCursor cursor : open) {
      cursor.discard();
      if (!streaming) {
        link.habits().endless(cursor.id(), failure, wholeWalk);
      }
    }
  }
}
