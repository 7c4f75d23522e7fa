package io.mibridge.gateway.agent;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a walk stands in one column, and the cells that it has gathered there. */
final class ColumnCursor {
  /** How warily a column is asked for, after the agent failed a request that held it. */
  enum Care {
    NONE,
    ALONE,
    ONE_BY_ONE
  }

  private static final int FAILURES_IN_A_ROW = 3;

  private final ColumnId id;
  private final Oid column;
  private final Oid subtree;
  private Column.Builder cells = new Column.Builder();
  private Oid position;
  private Oid lastIndex;
  private int count;
  private int failures;
  private boolean done;
  private boolean cutShort;
  private Care care = Care.NONE;

  /** Kept only once the agent has broken the order, to tell a jump back from a loop. */
  private @Nullable Set<Oid> seen;

  ColumnCursor(ColumnId id, Oid indexPrefix) {
    this.id = id;
    this.column = id.oid();
    this.subtree = column.append(indexPrefix);
    this.position = subtree;
    this.lastIndex = indexPrefix;
  }

  ColumnId id() {
    return id;
  }

  /** The OID to go on from. */
  Oid position() {
    return position;
  }

  Oid lastIndex() {
    return lastIndex;
  }

  int count() {
    return count;
  }

  boolean isDone() {
    return done;
  }

  boolean isCutShort() {
    return cutShort;
  }

  boolean isOrdered() {
    return seen == null;
  }

  Care care() {
    return care;
  }

  void care(Care level) {
    care = level;
  }

  void end() {
    done = true;
  }

  void giveUp() {
    done = true;
    cutShort = true;
  }

  /**
   * Takes the next varbind.
   *
   * @param likelyIndex the index that a neighbouring column just had, to be shared if it matches
   */
  void accept(VarBind varBind, Oid likelyIndex, long time) {
    Oid oid = varBind.oid();
    if (varBind.value() == SnmpValue.NoValue.END_OF_MIB_VIEW || !oid.startsWith(subtree)) {
      end();
      return;
    }
    Oid index =
        oid.continuesWith(column.length(), likelyIndex) ? likelyIndex : oid.suffix(column.length());
    if (seen == null && index.compareTo(lastIndex) <= 0) {
      seen = new HashSet<>(Set.of(lastIndex));
      for (int i = 0; i < cells.size(); i++) {
        seen.add(cells.index(i));
      }
    }
    if (seen != null && !seen.add(index)) {
      giveUp();
      return;
    }
    SnmpValue value = Lookups.tidy(varBind.value());
    if (Cell.exists(value)) {
      cells.add(index, value, time);
    }
    position = oid;
    lastIndex = index;
    failures = 0;
    count++;
  }

  /** The first index after {@code index} that this column has gathered; null if there is none. */
  @Nullable Oid indexAfter(Oid index) {
    for (int i = 0; i < cells.size(); i++) {
      if (cells.index(i).compareTo(index) > 0) {
        return cells.index(i);
      }
    }
    return null;
  }

  /**
   * Steps over an instance that the agent fails on.
   *
   * @param known its index according to another column; if null, the next integer is tried
   */
  void skip(@Nullable Oid known, long time) {
    if (++failures > FAILURES_IN_A_ROW) {
      giveUp();
      return;
    }
    if (known != null) {
      cells.add(known, SnmpValue.NoValue.MALFORMED, time);
      lastIndex = known;
    } else {
      cutShort = true;
      int length = lastIndex.length();
      lastIndex =
          length == 0 ? Oid.of(1) : lastIndex.parent().append(lastIndex.arc(length - 1) + 1);
    }
    position = column.append(lastIndex);
    care = Care.ALONE;
  }

  /** Hands over the cells up to and including {@code through}; all of them if it is null. */
  Column take(@Nullable Oid through, long walkedAt, @Nullable Column sibling) {
    Column all = cells.build(walkedAt, sibling);
    cells = new Column.Builder();
    if (seen != null) {
      all = Column.of(all.cells(), walkedAt);
    }
    if (through == null || all.size() == 0 || all.index(all.size() - 1).compareTo(through) <= 0) {
      return all;
    }
    int found = all.find(through);
    int split = found >= 0 ? found + 1 : -found - 1;
    List<Cell> gathered = all.cells();
    gathered.subList(split, gathered.size()).forEach(cells::add);
    return Column.of(gathered.subList(0, split), walkedAt);
  }
}
