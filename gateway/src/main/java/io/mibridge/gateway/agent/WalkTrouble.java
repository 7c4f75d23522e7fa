package io.mibridge.gateway.agent;

import io.mibridge.gateway.agent.ColumnCursor.Care;
import io.mibridge.gateway.agent.Patience.Wait;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds out why the agent failed a step of one walk, and changes as little as will get past it.
 *
 * <p>Silence may be the request's size or one of its columns. The size is cut at once, since other
 * walks are waiting, and each column is tried alone. If one of them is to blame, it steps down to
 * fewer repetitions, to GETNEXT, and to skipping the instance; and the size is given back.
 */
final class WalkTrouble {
  /** If this many columns hang and none has answered, the table's part of the agent is down. */
  private static final int HANGS_A_TABLE = 2;

  private final AgentLink link;
  private final String context;
  private final PduSizer.Sizes sizes;
  private final List<ColumnCursor> cursors;
  private final List<Runnable> undoShrinking = new ArrayList<>(0);
  private int trialRepetitions;
  private int deadColumns;
  private boolean wary;
  private boolean sawSilence;
  private boolean sawHang;

  WalkTrouble(AgentLink link, PduSizer.Sizes sizes, List<ColumnCursor> cursors) {
    this.link = link;
    this.context = cursors.get(0).id().context();
    this.sizes = sizes;
    this.cursors = cursors;
  }

  /** A trial covers the same cells as the request that failed. */
  int trialRepetitions() {
    return trialRepetitions;
  }

  /** Once one has hung, trials go on from the other end, where the next table may begin. */
  @Nullable ColumnCursor nextTrial() {
    ColumnCursor next = null;
    for (ColumnCursor cursor : cursors) {
      if (!cursor.isDone() && cursor.care() == Care.TRIAL && (next == null || sawHang)) {
        next = cursor;
      }
    }
    return next;
  }

  Wait waitFor(WalkStep step) {
    if (step.isAlone() && !step.bulk() && step.first().care() != Care.TRIAL) {
      return sawHang ? Wait.BRIEF : sawSilence ? Wait.CONFIRMING : Wait.FULL;
    }
    boolean doubtful = wary || sawHang || (step.first().care() != Care.NONE && isKnown(step));
    return doubtful || sizes.isVenture(step.shape()) ? Wait.BRIEF : Wait.FULL;
  }

  private boolean isKnown(WalkStep step) {
    return link.habits().care(context, step.first().id().oid()) != Care.NONE;
  }

  /** Steps over the places that are known to hang the agent. */
  void avoidKnownHangs() {
    for (ColumnCursor cursor : cursors) {
      while (!cursor.isDone()
          && cursor.care() == Care.ONE_BY_ONE
          && isReady(cursor)
          && link.habits().hangs(context, cursor.id().oid(), place(cursor))) {
        skipHang(cursor);
      }
    }
  }

  /** Whether the untroubled columns have shown which row this one should come to next. */
  boolean isReady(ColumnCursor cursor) {
    return rowAfter(cursor) != null
        || cursors.stream().allMatch(it -> it.isDone() || it.care().compareTo(Care.TRIAL) > 0);
  }

  void answered(WalkStep step) {
    if (step.first().care() == Care.TRIAL) {
      step.first().care(Care.NONE);
    } else if (step.first().care() == Care.NONE) {
      wary = false;
      undoShrinking.clear();
    }
  }

  void ignored(WalkStep step) {
    ColumnCursor cursor = step.first();
    if (sizes.isVenture(step.shape())) {
      sizes.retreat(step.shape());
      return;
    }
    boolean confirmed = sawSilence;
    sawSilence = true;
    wary = true;
    if (!step.isAlone()) {
      undoShrinking.add(sizes.quarter(step.shape()));
      trialRepetitions = step.shape().repetitions();
      step.columns().forEach(it -> it.care(Care.TRIAL));
    } else if (step.shape().repetitions() > 1 && cursor.care() != Care.ALONE && !sawHang) {
      undoShrinking.add(sizes.fewerRepetitions(step.shape()));
      if (cursor.care() == Care.NONE) {
        undoShrinking.add(sizes.quarter(step.shape()));
      }
    } else if (cursor.care() != Care.ONE_BY_ONE) {
      blame(cursor);
      link.habits().avoidBulk(context, cursor.id().oid());
    } else if (confirmed) {
      hung(cursor);
    }
  }

  void tooBig(WalkStep step) {
    if (sizes.isVenture(step.shape())) {
      sizes.retreat(step.shape());
    } else if (step.shape().width() * step.shape().repetitions() > 1) {
      undoShrinking.add(sizes.halve(step.shape()));
    } else if (step.shape().lead() == 1 && step.first().care() != Care.ONE_BY_ONE) {
      undoShrinking.add(sizes.halve(step.shape()));
    } else {
      blame(step.first());
      unreadable(step, step.first());
    }
  }

  void refused(WalkStep step, Response response) {
    ColumnCursor culprit = step.culprit(response);
    if (sizes.isVenture(step.shape())) {
      sizes.retreat(step.shape());
    } else if (step.shape().lead() == 1 && response.errorIndex() == 1 && !step.bulk()) {
      link.sizer().stopCarryingUpTime();
    } else if (culprit == null) {
      step.columns().forEach(cursor -> cursor.care(Care.ALONE));
    } else if (response.error() == ErrorStatus.NO_SUCH_NAME && !step.bulk()) {
      culprit.end();
    } else {
      unreadable(step, culprit);
    }
  }

  /** The agent answered, but not with this column's next instance. */
  void unreadable(WalkStep step, ColumnCursor cursor) {
    if (!step.isAlone()) {
      cursor.care(Care.ALONE);
    } else if (step.bulk()) {
      cursor.care(Care.ONE_BY_ONE);
    } else {
      cursor.skip(rowAfter(cursor));
      boolean byHabit = link.habits().care(context, cursor.id().oid()) == Care.ONE_BY_ONE;
      cursor.care(byHabit ? Care.ONE_BY_ONE : Care.ALONE);
    }
  }

  private void blame(ColumnCursor cursor) {
    cursor.care(Care.ONE_BY_ONE);
    undoShrinking.forEach(Runnable::run);
    undoShrinking.clear();
  }

  private void hung(ColumnCursor cursor) {
    ColumnHabits habits = link.habits();
    Oid column = cursor.id().oid();
    Oid row = rowAfter(cursor);
    sawHang = true;
    habits.hung(context, column, place(cursor));
    if (row != null) {
      habits.hung(context, column, new ColumnHabits.Place(column.append(row), false));
    }
    boolean again = cursor.hasJustFailed();
    skipHang(cursor);
    if (again && cursor.count() == 0) {
      habits.dead(context, column);
      if (++deadColumns == HANGS_A_TABLE && cursors.stream().allMatch(it -> it.count() == 0)) {
        cursors.stream().filter(it -> !it.isDone()).forEach(this::abandon);
      }
    }
  }

  private void abandon(ColumnCursor cursor) {
    link.habits().dead(context, cursor.id().oid());
    cursor.giveUp();
  }

  /** Each hang costs a timeout, so two in a row end the column. */
  private void skipHang(ColumnCursor cursor) {
    if (cursor.hasJustFailed()) {
      cursor.giveUp();
    } else {
      cursor.skip(rowAfter(cursor));
    }
  }

  static ColumnHabits.Place place(ColumnCursor cursor) {
    return new ColumnHabits.Place(cursor.position(), true);
  }

  private @Nullable Oid rowAfter(ColumnCursor cursor) {
    return cursors.stream()
        .map(other -> other.indexAfter(cursor.lastIndex()))
        .filter(Objects::nonNull)
        .min(Comparator.naturalOrder())
        .orElse(null);
  }
}
