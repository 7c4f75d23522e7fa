package io.mibridge.gateway.trap;

import io.mibridge.gateway.agent.Priority;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.feed.Poller;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.gateway.store.Demand;
import io.mibridge.gateway.store.Resolver;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.smi.Oid;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/**
 * Reads again what ON_CHANGE subscribers watch of rows that a trap or a Set has touched: at once,
 * shortly after, and when the agent's cache must have expired. In a storm the rows coalesce, so
 * there are at most ten reads a second, one at a time, with a rest after each for the polls.
 */
public final class Rereads {
  private static final long SPACING = TimeUnit.MILLISECONDS.toNanos(100);
  private static final long SHORTLY = TimeUnit.MILLISECONDS.toNanos(500);

  private static final long LONGEST_REST = TimeUnit.SECONDS.toNanos(1);

  /** Past this many rows of one table, all of it is read instead. */
  private static final int MOST_ROWS = 256;

  /** Rows and tables to read. */
  private static final class Wanted {
    final Map<ColumnId.Family, Set<Oid>> rows = new HashMap<>();
    final Set<ColumnId.Family> tables = new HashSet<>();
    boolean everything;

    void add(ColumnId.Family family, Oid index) {
      Set<Oid> indexes = rows.computeIfAbsent(family, key -> new HashSet<>());
      if (indexes.size() < MOST_ROWS) {
        indexes.add(index);
      } else {
        tables.add(family);
      }
    }

    void addAll(Wanted other) {
      other.rows.forEach((family, indexes) -> indexes.forEach(index -> add(family, index)));
      tables.addAll(other.tables);
      everything |= other.everything;
    }

    boolean isEmpty() {
      return rows.isEmpty() && tables.isEmpty() && !everything;
    }
  }

  private final Loop loop;
  private final ColumnStore store;
  private final Resolver resolver;
  private final Poller poller;
  private final long doubt;
  private Wanted news = new Wanted();
  private Wanted repeats = new Wanted();
  private Wanted postponed = new Wanted();
  private boolean busy;
  private boolean closed;

  public Rereads(
      Loop loop, ColumnStore store, Resolver resolver, Poller poller, TargetConfig config) {
    this.loop = loop;
    this.store = store;
    this.resolver = resolver;
    this.poller = poller;
    this.doubt = Math.max(config.tuning().agentCache().toNanos(), config.timeout().toNanos());
  }

  /** For how long an answer may show the state before a change: it was cached, or on its way. */
  long doubt() {
    return doubt;
  }

  public void row(ColumnId.Family family, Oid index) {
    news.add(family, index);
    wake();
  }

  public void table(ColumnId.Family family) {
    news.tables.add(family);
    wake();
  }

  public void everything() {
    news.everything = true;
    wake();
  }

  public void close() {
    closed = true;
  }

  private void wake() {
    if (!busy) {
      busy = true;
      // Two turns, so that what the trap has proven goes out first.
      loop.execute(() -> loop.execute(this::flush));
    }
  }

  private void flush() {
    Wanted fresh = news;
    Wanted wanted = repeats;
    wanted.addAll(fresh);
    news = new Wanted();
    repeats = new Wanted();
    long now = loop.now();
    // Samples read their values anyway, but would keep the cached names.
    wanted.tables.forEach(family -> store.outdate(family, now));
    if (wanted.everything) {
      store.outdateAll(now);
    }
    if (closed || wanted.isEmpty()) {
      busy = false;
      return;
    }
    // A feed that is still on its first read has not yet said what it watches.
    if (poller.isStarting()) {
      if (postponed.isEmpty()) {
        loop.schedule(this::afterStarts, SHORTLY);
      }
      postponed.addAll(wanted);
    }
    // Even with nobody watching: someone may subscribe while the agent's cache is still stale.
    if (!fresh.isEmpty()) {
      loop.schedule(() -> repeat(fresh), SHORTLY);
      if (doubt + SPACING > SHORTLY) {
        loop.schedule(() -> repeat(fresh), doubt + SPACING);
      }
    }
    resolver
        .fetch(plan(wanted), Demand.fresh(now, 0, Priority.URGENT))
        .doOnError(failure -> poller.missedAChange())
        .onErrorComplete()
        .doOnTerminate(() -> rest(loop.now() - now))
        .subscribe();
  }

  private void rest(long took) {
    poller.reviewUnpublished();
    loop.schedule(this::flush, Math.max(SPACING - took, Math.min(took, LONGEST_REST)));
  }

  private void afterStarts() {
    if (!closed && poller.isStarting()) {
      loop.schedule(this::afterStarts, SHORTLY);
    } else {
      repeat(postponed);
      postponed = new Wanted();
    }
  }

  private void repeat(Wanted again) {
    repeats.addAll(again);
    wake();
  }

  private ReadPlan plan(Wanted wanted) {
    ReadPlan plan = new ReadPlan();

    for (ColumnId column : poller.watched()) {
      ColumnId.Family family = column.family();
      Set<Oid> rows = wanted.rows.getOrDefault(family, Set.of());
      if (column.isProbe()) {
        Column probe = store.column(column);
        boolean firstRow = !rows.isEmpty() && !probe.hasRows();
        boolean whole = wanted.everything || wanted.tables.contains(family);
        if (probe.walkedAt() != Column.NEVER && (whole || firstRow)) {
          plan.walk(column);
        }
      } else if (wanted.everything || wanted.tables.contains(family)) {
        asBefore(column, plan);
      } else {
        Column known = store.column(column);
        rows.stream()
            .filter(index -> known.walkedAt() != Column.NEVER || known.find(index) >= 0)
            .forEach(index -> plan.get(column, index));
      }
    }
    return plan;
  }

  /** A column is walked only if it was before; otherwise its known cells are enough. */
  private void asBefore(ColumnId column, ReadPlan plan) {
    if (store.column(column).walkedAt() != Column.NEVER) {
      plan.walk(column);
    } else {
      store.column(column).cells().forEach(cell -> plan.get(column, cell.index()));
    }
  }
}
