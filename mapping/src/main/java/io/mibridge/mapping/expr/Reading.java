package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One pass of expressions over what is known of a device.
 *
 * <p>Nothing is read from the device here. A cell that is unknown or too old is noted as
 * <em>missing</em> and has no value; the caller reads what is missing and makes a new pass, until
 * nothing is. So only the joins and alternatives that a device really needs are ever polled, and
 * what a complete pass <em>used</em> is the plan for the next poll.
 */
public final class Reading {
  /** Naming or classifying rows: a column marked slow may come from the cache. */
  public static final int NAMING = 1;

  /** Few rows are wanted: get single cells instead of walking columns. */
  public static final int SPARSE = 2;

  /** Trying an alternative: that the device lacks it may come from the cache. */
  public static final int OPTIONAL = 4;

  private final DeviceView device;
  private final ReadPlan missing = new ReadPlan();
  private final ReadPlan used = new ReadPlan();
  private final Set<ColumnId> touched = new HashSet<>();
  private final Set<ColumnId> shared = new HashSet<>();
  private final Map<Drop, Integer> drops = new HashMap<>();
  private final Map<String, Scope> scopes = new HashMap<>();
  private Scope scope = new Scope("");
  private String instance = "";
  private int mode;
  private int misses;
  private int failures;
  private Object subject = "";
  private Oid ownIndex = Oid.EMPTY;
  private long rowTime;
  private long valueTime;
  private boolean stale;

  public Reading(DeviceView device) {
    this.device = device;
    scopes.put("", scope);
  }

  /** What a pass keeps for one SNMP context. */
  private static final class Scope {
    final String context;
    final IdentityHashMap<MibObject, Cursor> cursors = new IdentityHashMap<>();
    final IdentityHashMap<Object, Object> memo = new IdentityHashMap<>();

    Scope(String context) {
      this.context = context;
    }
  }

  /** A column with its freshness worked out once, and the place where the next row should be. */
  private final class Cursor {
    final ColumnId id;
    final Column column;
    final long since;
    final long slowSince;
    final boolean knownEmpty;
    boolean walkUsed;
    boolean isShared;
    int next;

    Cursor(ColumnId id) {
      this.id = id;
      column = device.column(id);
      since = device.freshSince(id, false);
      // A failure is not cached as if it were a name.
      slowSince = column.isPartial() ? since : device.freshSince(id, true);
      knownEmpty = !column.isPartial() && column.walkedAt() >= slowSince && !column.hasRows();
      touched.add(id);
    }

    void share() {
      if (!isShared) {
        isShared = true;
        shared.add(id);
      }
    }

    int find(Oid index) {
      int position =
          next < column.size() && column.index(next).equals(index) ? next : column.find(index);
      next = position >= 0 ? position + 1 : next;
      return position;
    }

    boolean requireWalk(boolean slow) {
      if (!slow && !walkUsed) {
        walkUsed = true;
        used.walk(id);
      }
      if (column.walkedAt() >= (slow ? slowSince : since)) {
        return true;
      }
      missing.walk(id);
      misses++;
      return false;
    }

    boolean requireCell(Oid index, int position, boolean slow) {
      long askedAt = position < 0 ? column.walkedAt() : column.askedAt(position);
      boolean absent = position < 0 || !column.exists(position);
      if (absent && in(OPTIONAL) && askedAt >= slowSince) {
        return true;
      }
      if (!slow) {
        used.get(id, index);
      }
      boolean failed = position >= 0 && column.readAt(position) == Column.NEVER;
      if (askedAt >= (slow && !failed ? slowSince : since)) {
        return true;
      }
      missing.get(id, index);
      misses++;
      return false;
    }
  }

  /** The value of an instance; null if it has none or is missing. */
  public @Nullable SnmpValue value(MibObject object, Oid index, boolean slowColumn) {
    Cursor cursor = cursor(object);
    boolean own = index.equals(ownIndex);
    if (!own || in(NAMING)) {
      cursor.share();
    }
    if (cursor.knownEmpty && in(OPTIONAL)) {
      return null;
    }
    boolean slow = slowColumn && in(NAMING);
    int position = cursor.find(index);
    boolean single = in(SPARSE) || object.kind() == MibObject.Kind.SCALAR;
    boolean known = single ? cursor.requireCell(index, position, slow) : cursor.requireWalk(slow);
    if (!known || position < 0 || !cursor.column.exists(position)) {
      failures += known && position < 0 && cursor.column.isPartial() ? 1 : 0;
      return null;
    }
    Column column = cursor.column;
    SnmpValue value = column.value(position);
    boolean kept = column.readAt(position) != column.askedAt(position);
    if (!slow) {
      if (own && !kept) {
        sawRow(column.askedAt(position));
      }
      valueTime = Math.max(valueTime, column.readAt(position));
      stale |= kept;
    }
    if (kept || value instanceof SnmpValue.NoValue) {
      drop(Drop.Reason.UNREADABLE, object.qualifiedName());
    }
    failures += value instanceof SnmpValue.NoValue ? 1 : 0;
    return value instanceof SnmpValue.NoValue ? null : value;
  }

  /** A whole column, or the probe of a row object, to tell its rows by; null if it is missing. */
  public @Nullable Column walk(MibObject object, boolean slow) {
    Cursor cursor = cursor(object);
    failures += cursor.column.isPartial() ? 1 : 0;
    return (cursor.knownEmpty && in(OPTIONAL)) || cursor.requireWalk(slow) ? cursor.column : null;
  }

  /** What is known of a column, however old. It asks for nothing. */
  public Column peek(MibObject object) {
    Cursor cursor = cursor(object);
    cursor.share();
    return cursor.column;
  }

  /** As {@link #peek}, for a caller that looks at no value. */
  public Column peekRows(MibObject object) {
    return cursor(object).column;
  }

  /** Asks for a cell again, although it is fresh. */
  public void reread(MibObject object, Oid index) {
    missing.get(cursor(object).id, index);
    misses++;
  }

  private Cursor cursor(MibObject object) {
    Cursor cursor = scope.cursors.get(object);
    if (cursor == null) {
      cursor = new Cursor(new ColumnId(scope.context, object));
      scope.cursors.put(object, cursor);
    }
    return cursor;
  }

  /**
   * Something worked out from a whole table, once a pass and context, in {@link #NAMING} mode. Null
   * if it needs what is missing.
   */
  public <T> @Nullable T once(Object owner, Class<T> type, Supplier<T> work) {
    Object known = scope.memo.get(owner);
    if (known == null) {
      int outerMode = mode;
      int before = misses;
      long outerRowTime = rowTime;
      long outerValueTime = valueTime;
      boolean outerStale = stale;
      mode = NAMING;
      T result = work.get();
      mode = outerMode;
      rowTime = outerRowTime;
      valueTime = outerValueTime;
      stale = outerStale;
      known = misses == before ? result : Incomplete.MARK;
      scope.memo.put(owner, known);
    }
    if (known == Incomplete.MARK) {
      misses++;
      return null;
    }
    return type.cast(known);
  }

  private enum Incomplete {
    MARK
  }

  public int mode() {
    return mode;
  }

  public void mode(int flags) {
    mode = flags;
  }

  private boolean in(int flag) {
    return (mode & flag) != 0;
  }

  /** Evaluates with more flags set. */
  public @Nullable Value with(int flags, Expr expr, Row row) {
    int outer = mode;
    mode |= flags;
    Value value = expr.evaluate(row, this);
    mode = outer;
    return value;
  }

  /** Grows whenever something is missing, so a caller can tell "none" from "not known yet". */
  public int misses() {
    return misses;
  }

  /** Grows whenever there is no value because a read failed, which is not the same as none. */
  public int failures() {
    return failures;
  }

  public void enterContext(String context, String networkInstance) {
    scope = scopes.computeIfAbsent(context, Scope::new);
    instance = networkInstance;
  }

  public String context() {
    return scope.context;
  }

  public String networkInstance() {
    return instance;
  }

  public void beginRow(Oid index) {
    ownIndex = index;
    rowTime = Column.NEVER;
  }

  /** Notes that a cell of the current row was read at this time. */
  public void sawRow(long time) {
    rowTime = rowTime == Column.NEVER ? time : rowTime;
  }

  /** When the device showed that the current row exists; NEVER if it has not in this pass. */
  public long rowTime() {
    return rowTime;
  }

  /** Starts on a leaf or key, which is then what a drop is counted against. */
  public void beginValue(Object leaf) {
    subject = leaf;
    valueTime = Column.NEVER;
    stale = false;
  }

  /** When the newest cell behind the current value was read; NEVER if it rests on none. */
  public long valueTime() {
    return valueTime;
  }

  public void restsOn(long time) {
    valueTime = Math.max(valueTime, time);
  }

  /** Whether the current value rests on a cell that was kept from before an unreadable answer. */
  public boolean isStale() {
    return stale;
  }

  public void drop(Drop.Reason reason) {
    drop(reason, subject.toString());
  }

  public void drop(Drop.Reason reason, String what) {
    drops.merge(new Drop(reason, what), 1, Integer::sum);
  }

  public DeviceView device() {
    return device;
  }

  public ReadPlan missing() {
    return missing;
  }

  /** What must be read afresh for each pass. It leaves out what may come from the cache. */
  public ReadPlan used() {
    return used;
  }

  public Set<ColumnId> touched() {
    return touched;
  }

  /** The touched columns in which a value may bear on more than the leaves of its own row. */
  public Set<ColumnId> shared() {
    return shared;
  }

  /** Notes a column that was read in an earlier pass, to name rows. */
  public void restsOnNames(ColumnId column) {
    touched.add(column);
    shared.add(column);
  }

  public Map<Drop, Integer> drops() {
    return drops;
  }
}
