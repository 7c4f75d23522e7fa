package io.mibridge.gateway.store;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.notify.NotificationRule.Proof;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The columns of one device. Whatever order answers arrive in, each cell keeps its newest value,
 * and an unreadable answer keeps the value before it.
 */
public final class ColumnStore {
  /** Hears of changes, after they are made. */
  public interface Listener {
    Listener NONE = (column, rows) -> {};

    /**
     * A column is not as it was.
     *
     * @param rows whether rows came or went, so that the rest of its family is out of date
     */
    void changed(ColumnId column, boolean rows);
  }

  private record Hold(Proof proof, long until) {}

  private final Listener listener;
  private final Map<ColumnId, Column> columns = new HashMap<>();
  private final Map<ColumnId.Family, Long> outdatedBefore = new HashMap<>();
  private final Map<ColumnId, Map<Oid, Hold>> holds = new HashMap<>();
  private long allOutdatedBefore;
  private long generation;

  public ColumnStore(Listener listener) {
    this.listener = listener;
  }

  public Column column(ColumnId id) {
    return columns.getOrDefault(id, Column.UNKNOWN);
  }

  public boolean isEmpty() {
    return columns.isEmpty();
  }

  /** What was read of a column before this time may lack rows, or hold ones that are gone. */
  long outdatedBefore(ColumnId id) {
    return outdatedBefore.isEmpty()
        ? allOutdatedBefore
        : Math.max(allOutdatedBefore, outdatedBefore.getOrDefault(id.family(), Column.NEVER));
  }

  public void outdate(ColumnId.Family family, long time) {
    outdatedBefore.merge(family, time, Math::max);
  }

  public void outdateAll(long time) {
    allOutdatedBefore = time;
  }

  /** Forgets everything: after a restart, an index may stand for another row. */
  public void clear() {
    columns.clear();
    holds.clear();
    generation++;
  }

  /** Changes with each {@link #clear}, so that a read that spans one can be thrown away. */
  long generation() {
    return generation;
  }

  public void retain(Predicate<ColumnId> wanted) {
    columns.keySet().removeIf(wanted.negate());
    holds.keySet().retainAll(columns.keySet());
  }

  /** The size of the largest walked column of a family; -1 if none has been walked. */
  int rowCount(ColumnId.Family family) {
    return walkedOf(family).stream().mapToInt(Column::size).max().orElse(-1);
  }

  /**
   * Takes a whole column.
   *
   * @param outdates if rows came or went, what was read of the family before this time is outdated
   */
  void putWalk(ColumnId id, Column walked, long outdates) {
    Column old = column(id);
    if (walked.walkedAt() < old.walkedAt()) {
      return;
    }
    if (walked.isSound() && old.lastAskedAt() <= walked.walkedAt() && !holds.containsKey(id)) {
      replace(id, old, walked, outdates);
      return;
    }
    List<Cell> cells = new ArrayList<>();
    walked.cells().forEach(cell -> cells.add(newest(id, old.get(cell.index()), cell)));
    if (!id.isProbe()) {
      old.cells().stream().filter(cell -> cell.askedAt() > walked.walkedAt()).forEach(cells::add);
    }
    Column merged = Column.of(cells, walked.walkedAt());
    replace(id, old, walked.isPartial() ? merged.asPartial() : merged, outdates);
  }

  void putCells(ColumnId id, List<Cell> cells, long outdates) {
    Column old = column(id);
    List<Cell> merged =
        cells.stream()
            .filter(cell -> cell.askedAt() >= old.walkedAt())
            .map(cell -> newest(id, old.get(cell.index()), cell))
            .toList();
    replace(id, old, old.with(merged), outdates);
  }

  /**
   * Takes what a trap proves of a known cell. An agent's cache may still hold the state before the
   * trap, so until {@code until}, or until a read agrees, reads that disagree are not believed.
   *
   * @return whether the cell's value changed
   */
  public boolean prove(ColumnId id, Proof proof, Cell proven, long until) {
    Column old = column(id);
    Cell known = old.get(proven.index());
    if (known == null || !known.exists()) {
      return false;
    }
    holds.computeIfAbsent(id, key -> new HashMap<>()).put(proven.index(), new Hold(proof, until));
    if (proof.admits(known.value())) {
      return false;
    }
    columns.put(id, old.with(List.of(proven)));
    return true;
  }

  private Cell newest(ColumnId id, @Nullable Cell old, Cell read) {
    if (old == null) {
      return read;
    }
    if (old.askedAt() > read.askedAt()) {
      return old;
    }
    boolean failed = read.readAt() == Column.NEVER;
    if (read.exists() && !read.hasValue() && (old.hasValue() || (failed && old.exists()))) {
      return new Cell(read.index(), old.value(), read.askedAt(), old.readAt());
    }
    return isHeldAgainst(id, read) ? Cell.read(read.index(), old.value(), read.askedAt()) : read;
  }

  private boolean isHeldAgainst(ColumnId id, Cell read) {
    Map<Oid, Hold> held = holds.get(id);
    Hold hold = held == null ? null : held.get(read.index());
    if (held == null || hold == null) {
      return false;
    }
    if (read.exists() && read.askedAt() < hold.until() && !hold.proof().admits(read.value())) {
      return true;
    }
    held.remove(read.index());
    if (held.isEmpty()) {
      holds.remove(id);
    }
    return false;
  }

  private void replace(ColumnId id, Column old, Column updated, long outdates) {
    boolean rows = !id.isProbe() && !id.family().index().isEmpty() && rowsChanged(id, old, updated);
    columns.put(id, updated);
    if (rows) {
      outdate(id.family(), outdates);
    }
    if (rows || !updated.hasSameValues(old)) {
      listener.changed(id, rows);
    }
  }

  private boolean rowsChanged(ColumnId id, Column old, Column updated) {
    if (old.walkedAt() != Column.NEVER) {
      return !(old.isSound() && updated.isSound() && old.hasSameIndexes(updated))
          && !old.rows().equals(updated.rows());
    }
    // With no earlier walk to compare with: a row that went, or one that its family lacks.
    if (!old.rows().stream().allMatch(index -> updated.has(index))) {
      return true;
    }
    List<Column> family = walkedOf(id.family());
    family.removeIf(
        column -> column.walkedAt() >= updated.walkedAt() && updated.walkedAt() != Column.NEVER);
    return !family.isEmpty()
        && updated.rows().stream()
            .anyMatch(index -> !old.has(index) && family.stream().noneMatch(it -> it.has(index)));
  }

  private List<Column> walkedOf(ColumnId.Family family) {
    List<Column> walked = new ArrayList<>();
    columns.forEach(
        (id, column) -> {
          if (column.walkedAt() != Column.NEVER && !id.isProbe() && id.family().equals(family)) {
            walked.add(column);
          }
        });
    return walked;
  }
}
