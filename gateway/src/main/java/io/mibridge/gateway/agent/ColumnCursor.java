package io.mibridge.gateway.agent;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.Interner;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a walk stands in one column, and the cells that it has gathered there. */
final class ColumnCursor {
  /** How warily a column is asked for, after the agent failed a request that held it. */
  enum Care {
    NONE,
    /** Alone for one request, to see whether it was the cause. */
    TRIAL,
    ALONE,
    ONE_BY_ONE
  }

  private static final int FAILURES_IN_A_ROW = 3;
  private static final int MOST_LOOPS = 3;
  private static final long LAST_ARC = 0xFFFF_FFFFL;

  /** How many rows that were handed over are remembered, to see a loop that goes back to them. */
  private static final int RECENT_ROWS = 4096;

  private static final Interner<Oid> INDEXES = new Interner<>(Oid::length);
  private static final Interner<SnmpValue.Binary> TEXTS =
      new Interner<>(text -> text.octets().length());

  private final ColumnId id;
  private final Oid column;
  private final Oid subtree;
  private final Deque<Oid> handedOver = new ArrayDeque<>(0);
  private Column.Builder cells = new Column.Builder();
  private Column previous = Column.UNKNOWN;
  private Oid position;
  private Oid lastIndex;
  private Oid highest;
  private int count;
  private int failures;
  private int loops;
  private boolean done;
  private boolean partial;
  private Care care = Care.NONE;

  /** Kept only once the agent has broken the order, to tell a jump back from a loop. */
  private @Nullable Set<Oid> seen;

  ColumnCursor(ColumnId id, Oid indexPrefix) {
    this.id = id;
    this.column = id.oid();
    this.subtree = column.append(indexPrefix);
    this.position = subtree;
    this.lastIndex = indexPrefix;
    this.highest = indexPrefix;
  }

  /** Indexes that are as they were last time are shared, so that comparing them costs nothing. */
  void expect(Column lastTime) {
    previous = lastTime;
    cells = new Column.Builder(lastTime.size());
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

  /** The rows that the agent has given. */
  int count() {
    return count;
  }

  /** The cells that have not been handed over. */
  int held() {
    return seen == null ? cells.size() : Math.max(cells.size(), seen.size());
  }

  boolean isDone() {
    return done;
  }

  /** Whether rows may have been missed. */
  boolean isPartial() {
    return partial;
  }

  boolean isOrdered() {
    return seen == null;
  }

  boolean hasJustFailed() {
    return failures > 0;
  }

  boolean holds(Oid oid) {
    return oid.startsWith(subtree);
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
    partial = true;
  }

  /** Gives up, and lets go of what a column without end has made up. */
  void discard() {
    giveUp();
    cells = new Column.Builder();
    seen = null;
  }

  /**
   * Takes the next varbind.
   *
   * @param likelyIndex the index that a neighbouring column just had, to be shared if it matches
   * @return whether later varbinds of the same response still count for this column
   */
  boolean accept(VarBind varBind, Oid likelyIndex, long time) {
    Oid oid = varBind.oid();
    SnmpValue value = Lookups.tidy(varBind.value());
    if (oid.length() == 0 && value == SnmpValue.NoValue.MALFORMED) {
      // The name did not decode. The agent knows where it is, so the next one will tell.
      partial = true;
      return true;
    }
    boolean saysNoMore =
        varBind.value() == SnmpValue.NoValue.END_OF_MIB_VIEW
            || (!Cell.exists(value) && oid.equals(position));
    if (saysNoMore || !holds(oid)) {
      end();
      return false;
    }
    Oid index = indexOf(oid, likelyIndex);
    if (seen == null && index.compareTo(lastIndex) <= 0) {
      seen = new HashSet<>(handedOver);
      seen.add(subtree.suffix(column.length()));
      for (int i = 0; i < cells.size(); i++) {
        seen.add(cells.index(i));
      }
    }
    if (seen != null && !seen.add(index)) {
      leaveLoop();
      return false;
    }
    if (Cell.exists(value)) {
      cells.add(index, value instanceof SnmpValue.Binary text ? TEXTS.intern(text) : value, time);
    }
    position = oid;
    lastIndex = index;
    highest = seen == null || index.compareTo(highest) > 0 ? index : highest;
    failures = 0;
    count++;
    return true;
  }

  private Oid indexOf(Oid oid, Oid likelyIndex) {
    int from = column.length();
    if (oid.continuesWith(from, likelyIndex)) {
      return likelyIndex;
    }
    boolean asBefore = count < previous.size() && oid.continuesWith(from, previous.index(count));
    return asBefore ? previous.index(count) : INDEXES.intern(oid.suffix(from));
  }

  /** An agent that loops from one row can often be asked for what lies just past it. */
  private void leaveLoop() {
    partial = true;
    done = ++loops > MOST_LOOPS;
    highest = highest.append(0);
    lastIndex = highest;
    position = column.append(highest);
  }

  /** The first index after {@code index} that this column has gathered; null if there is none. */
  @Nullable Oid indexAfter(Oid index) {
    int low = 0;
    int high = isOrdered() ? cells.size() : 0;
    int size = high;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cells.index(middle).compareTo(index) > 0) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low < size ? cells.index(low) : null;
  }

  /**
   * Steps over an instance that the agent fails on.
   *
   * @param known its index according to another column; if null, the next integer is tried
   */
  void skip(@Nullable Oid known) {
    partial = true;
    int length = lastIndex.length();
    if (++failures > FAILURES_IN_A_ROW || (length > 0 && lastIndex.arc(length - 1) == LAST_ARC)) {
      done = true;
      return;
    }
    if (known != null) {
      lastIndex = known;
    } else if (position.equals(subtree)) {
      lastIndex = lastIndex.append(1);
    } else {
      lastIndex = lastIndex.parent().append(lastIndex.arc(length - 1) + 1);
    }
    position = column.append(lastIndex);
    done = !holds(position);
  }

  /** Hands over the cells up to and including {@code through}; all of them if it is null. */
  Column take(@Nullable Oid through, long walkedAt, @Nullable Column sibling) {
    if (through != null && through.length() == 0) {
      return new Column.Builder().build(walkedAt, null);
    }
    Column all = cells.build(walkedAt, sibling == null ? previous : sibling);
    cells = new Column.Builder();
    if (seen != null) {
      all = Column.of(all.cells(), walkedAt);
    }
    if (through != null && all.size() > 0 && all.index(all.size() - 1).compareTo(through) > 0) {
      int found = all.find(through);
      int split = found >= 0 ? found + 1 : -found - 1;
      List<Cell> gathered = all.cells();
      gathered.subList(split, gathered.size()).forEach(cells::add);
      all = Column.of(gathered.subList(0, split), walkedAt);
    }
    for (int i = 0; !done && i < all.size(); i++) {
      handedOver.add(all.index(i));
      if (handedOver.size() > RECENT_ROWS) {
        handedOver.remove();
      }
    }
    return partial ? all.asPartial() : all;
  }
}
