package io.mibridge.gateway.agent;

import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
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
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Walks columns that share an index side by side, several in a PDU. A column that the agent fails
 * on is taken aside, so that it costs only itself. Each instance is good for one run.
 */
public final class TableWalk {
  private final AgentLink link;
  private final Priority priority;
  private final Limits limits;
  private final String context;
  private final List<ColumnCursor> cursors;
  private final long startedAt;
  private int expectedRows = -1;

  /** One PDU: its columns, and whether sysUpTime leads them. */
  private record Step(List<ColumnCursor> columns, int lead, int repetitions, boolean bulk) {
    int varbinds() {
      return lead + columns.size() * repetitions;
    }
  }

  /** Walks the rows whose index starts with {@code indexPrefix}. */
  public TableWalk(
      AgentLink link, List<ColumnId> columns, Oid indexPrefix, Priority priority, Limits limits) {
    this.link = link;
    this.priority = priority;
    this.limits = limits;
    this.context = columns.get(0).context();
    this.cursors =
        columns.stream()
            .sorted(Comparator.comparing(ColumnId::oid))
            .map(id -> new ColumnCursor(id, indexPrefix))
            .toList();
    this.startedAt = link.loop().now();
  }

  /** The size that the table had last time, so that the last PDU does not run far past its end. */
  public TableWalk expecting(int rows) {
    expectedRows = rows;
    return this;
  }

  /** The whole columns. */
  public Mono<Map<ColumnId, Column>> whole() {
    return Mono.defer(this::step).repeat(() -> !isDone()).then(Mono.fromSupplier(this::takeRows));
  }

  /** The columns in pieces of whole rows, as they arrive. Nothing is asked for without demand. */
  public Flux<Map<ColumnId, Column>> pieces() {
    return Mono.defer(this::step).then(Mono.fromSupplier(this::takeRows)).repeat(() -> !isDone());
  }

  private boolean isDone() {
    return cursors.stream().allMatch(ColumnCursor::isDone);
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
      if (through == null && cursor.isCutShort()) {
        Drop drop = new Drop(Drop.Reason.UNREADABLE, cursor.id().object().qualifiedName());
        link.stats().dropped(Map.of(drop, 1));
      }
    }
    return columns;
  }

  private Mono<Void> step() {
    Step step = plan();
    ColumnCursor first = step.columns().get(0);
    if (first.count() > limits.walkRows()) {
      return Mono.error(endless(first, "limits.walk-rows (" + limits.walkRows() + ")"));
    }
    if (link.loop().now() - startedAt > limits.walkTime().toNanos()) {
      return Mono.error(
          endless(first, "limits.walk-time (" + limits.walkTime().toSeconds() + "s)"));
    }
    List<Oid> oids = new ArrayList<>(step.columns().size() + 1);
    if (step.lead() == 1) {
      oids.add(Oid.SYS_UP_TIME.parent());
    }
    step.columns().forEach(cursor -> oids.add(cursor.position()));
    Request request =
        step.bulk()
            ? new Request.GetBulk(context, step.lead(), step.repetitions(), oids)
            : new Request.GetNext(context, oids);
    return link.ask(request, priority)
        .doOnNext(response -> accept(step, response))
        .then()
        .onErrorResume(AgentLink.Unanswered.class, e -> Mono.fromRunnable(() -> unanswered(step)));
  }

  private Step plan() {
    PduSizer sizer = link.sizer();
    List<ColumnCursor> columns = new ArrayList<>(cursors);
    columns.removeIf(cursor -> cursor.isDone() || cursor.care() != ColumnCursor.Care.NONE);
    if (columns.isEmpty()) {
      // Troubled columns go last, when the others have shown which rows there are.
      columns.add(cursors.stream().filter(cursor -> !cursor.isDone()).findFirst().orElseThrow());
    } else if (columns.size() > sizer.payload()) {
      columns.sort(Comparator.comparing(ColumnCursor::lastIndex));
      columns = columns.subList(0, sizer.payload());
    }
    ColumnCursor first = columns.get(0);
    boolean bulk = sizer.usesBulk() && first.care() != ColumnCursor.Care.ONE_BY_ONE;
    int repetitions = bulk ? sizer.repetitions(columns.size()) : 1;
    int rowsLeft = expectedRows - columns.stream().mapToInt(ColumnCursor::count).min().orElse(0);
    if (rowsLeft >= 0) {
      repetitions = Math.min(repetitions, rowsLeft + 1);
    }
    return new Step(columns, context.isEmpty() && sizer.carriesUpTime() ? 1 : 0, repetitions, bulk);
  }

  private void accept(Step step, Response response) {
    int culprit = response.errorIndex() - 1 - step.lead();
    if (response.error() == ErrorStatus.NO_ERROR) {
      acceptValues(step, response.varBinds());
    } else if (response.error() == ErrorStatus.TOO_BIG) {
      tooBig(step);
    } else if (step.lead() == 1 && response.errorIndex() == 1 && !step.bulk()) {
      link.sizer().stopCarryingUpTime();
    } else if (culprit < 0) {
      step.columns().forEach(cursor -> failed(cursor, step, response.error()));
    } else {
      // Agents count the index within either the request or the response.
      failed(step.columns().get(culprit % step.columns().size()), step, response.error());
    }
  }

  private void acceptValues(Step step, List<VarBind> varBinds) {
    int width = step.columns().size();
    if (varBinds.size() <= step.lead()) {
      tooBig(step);
      return;
    }
    if (step.lead() == 1) {
      if (step.bulk() && repeatsTheLead(varBinds, width)) {
        link.sizer().stopCarryingUpTime();
        return;
      }
      link.observeUpTime(varBinds);
    }
    link.sizer().answered(step.bulk());
    long time = link.loop().now();
    Oid likelyIndex = Oid.EMPTY;
    int end = Math.min(varBinds.size(), step.varbinds());
    for (int i = step.lead(); i < end; i++) {
      ColumnCursor cursor = step.columns().get((i - step.lead()) % width);
      if (!cursor.isDone()) {
        cursor.accept(varBinds.get(i), likelyIndex, time);
        likelyIndex = cursor.lastIndex();
      }
    }
  }

  /** An agent that ignores non-repeaters walks on from sysUpTime too, and shifts every column. */
  private static boolean repeatsTheLead(List<VarBind> varBinds, int width) {
    return varBinds.size() > width + 1
        && varBinds.get(width + 1).oid().compareTo(varBinds.get(1).oid()) <= 0
        && varBinds.get(width + 1).value() != SnmpValue.NoValue.END_OF_MIB_VIEW;
  }

  private void tooBig(Step step) {
    boolean single = step.columns().size() * step.repetitions() == 1;
    if (single || !link.sizer().tooBig(step.varbinds())) {
      failed(step.columns().get(0), step, ErrorStatus.TOO_BIG);
    }
  }

  private void unanswered(Step step) {
    boolean single = step.columns().size() == 1 && !step.bulk();
    if (!context.isEmpty() && cursors.stream().allMatch(cursor -> cursor.count() == 0)) {
      throw Lookups.silentContext(context);
    }
    if (single || !link.sizer().unanswered(step.varbinds(), step.bulk())) {
      failed(step.columns().get(0), step, ErrorStatus.GEN_ERR);
    }
  }

  private void failed(ColumnCursor cursor, Step step, ErrorStatus error) {
    boolean alone = step.columns().size() == 1;
    if (error == ErrorStatus.NO_SUCH_NAME && !step.bulk()) {
      cursor.end();
    } else if (!alone) {
      cursor.care(ColumnCursor.Care.ALONE);
    } else if (step.bulk()) {
      cursor.care(ColumnCursor.Care.ONE_BY_ONE);
    } else {
      cursor.skip(rowAfter(cursor.lastIndex()), link.loop().now());
    }
  }

  private @Nullable Oid rowAfter(Oid index) {
    return cursors.stream()
        .map(cursor -> cursor.indexAfter(index))
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  private SnmpException endless(ColumnCursor cursor, String limit) {
    SnmpException failure =
        new SnmpException(
            SnmpException.Kind.MISBEHAVING,
            "the walk of " + cursor.id() + " was cut off at " + limit);
    link.reachability().note(failure);
    return failure;
  }
}
