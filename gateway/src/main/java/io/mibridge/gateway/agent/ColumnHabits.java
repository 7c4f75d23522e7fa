package io.mibridge.gateway.agent;

import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.smi.Oid;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a device that have cost a timeout or run without end, so that the next read does
 * not pay again. Each is given another chance now and then. There is at most one record for each
 * column of the loaded MIBs in each configured context.
 */
public final class ColumnHabits {
  /** Past this many silent places, the whole column is left alone. */
  private static final int MOST_HANGS = 8;

  private record Key(String context, Oid column) {}

  /** A GET of an instance, or a step from it to the next. */
  record Place(Oid oid, boolean next) {}

  /** How many outages in a row began with a request for a column, and where the last one did. */
  private record Outages(int count, @Nullable Place last) {}

  private static final class Habit {
    final Backoff backoff = new Backoff();
    final Set<Place> hangs = new HashSet<>(0);
    ColumnCursor.Care care = ColumnCursor.Care.NONE;
    boolean dead;
    @Nullable SnmpException cutOff;
    boolean wholeWalk;

    /** Whether it is on probation: asked for again, but alone. */
    boolean relaxed;

    void relax(long now) {
      relaxed = true;
      dead = false;
      cutOff = null;
      hangs.clear();
      care = care == ColumnCursor.Care.NONE ? care : ColumnCursor.Care.ALONE;
      backoff.extend(now);
    }
  }

  private final Loop loop;
  private final Map<Key, Habit> habits = new HashMap<>(0);

  private final Map<Key, Outages> outages = new HashMap<>(0);

  private Profiles.Handling handling = Profiles.Handling.USUAL;

  ColumnHabits(Loop loop) {
    this.loop = loop;
  }

  /** Takes what only the device's profile can know. */
  public void follow(Profiles.Handling ofProfile) {
    handling = ofProfile;
  }

  public Duration minSampleInterval() {
    return handling.minSampleInterval();
  }

  /** How many columns are treated with care at present. */
  public int size() {
    return habits.size();
  }

  /** The limit that the last walk of a column ran into; null if none. */
  public @Nullable SnmpException cutOff(ColumnId id) {
    Habit habit = current(id.context(), id.oid());
    return habit == null ? null : habit.cutOff;
  }

  /** Whether a column was cut off with its whole table, which may just be too large. */
  public boolean isRefused(ColumnId id) {
    Habit habit = current(id.context(), id.oid());
    return habit != null && habit.cutOff != null && habit.wholeWalk;
  }

  ColumnCursor.Care care(String context, Oid column) {
    Habit habit = current(context, column);
    if (handling.noBulk().contains(column)) {
      return ColumnCursor.Care.ONE_BY_ONE;
    }
    return habit == null ? ColumnCursor.Care.NONE : habit.care;
  }

  /** Whether a GET of this column may cost a timeout. */
  boolean isSuspect(String context, Oid column) {
    Habit habit = current(context, column);
    return habit != null
        && (habit.relaxed
            || !habit.hangs.isEmpty()
            || outages.containsKey(new Key(context, column)));
  }

  boolean hangs(String context, Oid column, Place place) {
    Habit habit = current(context, column);
    return habit != null && (habit.dead || habit.hangs.contains(place));
  }

  void avoidBulk(String context, Oid column) {
    failed(context, column).care = ColumnCursor.Care.ONE_BY_ONE;
  }

  void hung(String context, Oid column, Place place) {
    Habit habit = failed(context, column);
    habit.care = ColumnCursor.Care.ONE_BY_ONE;
    habit.hangs.add(place);
    habit.dead |= habit.hangs.size() > MOST_HANGS;
  }

  void dead(String context, Oid column) {
    avoidBulk(context, column);
    failed(context, column).dead = true;
  }

  void endless(ColumnId id, SnmpException limit, boolean wholeWalk) {
    Habit habit = failed(id.context(), id.oid());
    habit.cutOff = limit;
    habit.wholeWalk = wholeWalk;
  }

  /**
   * The whole agent fell silent on a request for this column. Once is chance. After twice in a row
   * the column is asked for by itself. From the fourth time on, a place that stops the agent twice
   * running is left alone for long; a path that comes and goes seldom does that.
   *
   * @param alone the one instance that was asked for; null if there were more
   * @param untried whether no instance of the column had been read
   */
  void outage(String context, Oid column, @Nullable Place alone, boolean untried) {
    Key key = new Key(context, column);
    Outages before = outages.getOrDefault(key, new Outages(0, null));
    outages.put(key, new Outages(before.count() + 1, alone));
    if (before.count() == 0) {
      return;
    }
    if (before.count() > 2 && alone != null && alone.equals(before.last())) {
      hung(context, column, alone);
      failed(context, column).dead |= untried;
    }
    avoidBulk(context, column);
    failed(context, column).backoff.lengthenFully(loop.now());
  }

  /** A read of this column has come to its end, which clears it of any outage. */
  void survived(String context, Oid column) {
    if (outages.isEmpty()) {
      return;
    }
    Key key = new Key(context, column);
    Outages past = outages.remove(key);
    if (past != null && past.count() > 1) {
      habits.computeIfPresent(key, (same, habit) -> habit.hangs.isEmpty() ? null : habit);
    }
  }

  private Habit failed(String context, Oid column) {
    Habit known = current(context, column);
    Habit habit = known == null ? new Habit() : known;
    habits.put(new Key(context, column), habit);
    if (known == null || habit.relaxed) {
      habit.relaxed = false;
      habit.backoff.lengthen(loop.now());
    }
    return habit;
  }

  private @Nullable Habit current(String context, Oid column) {
    Habit habit = habits.isEmpty() ? null : habits.get(new Key(context, column));
    if (habit == null || !habit.backoff.isOver(loop.now())) {
      return habit;
    }
    if (habit.relaxed) {
      habits.remove(new Key(context, column));
      return null;
    }
    habit.relax(loop.now());
    return habit;
  }
}
