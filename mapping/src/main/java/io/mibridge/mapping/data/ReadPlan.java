package io.mibridge.mapping.data;

import io.mibridge.mapping.smi.Oid;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Columns to walk and single cells to get. Plans merge, so that each is read once for all. */
public final class ReadPlan {
  private final Set<ColumnId> walks = new HashSet<>();
  private final Map<ColumnId, Set<Oid>> cells = new HashMap<>();

  public void walk(ColumnId column) {
    walks.add(column);
    cells.remove(column);
  }

  public void get(ColumnId column, Oid index) {
    if (!walks.contains(column)) {
      cells.computeIfAbsent(column, id -> new HashSet<>()).add(index);
    }
  }

  public void addAll(ReadPlan other) {
    other.walks.forEach(this::walk);
    other.cells.forEach((column, indexes) -> indexes.forEach(index -> get(column, index)));
  }

  public Set<ColumnId> walks() {
    return walks;
  }

  public Map<ColumnId, Set<Oid>> cells() {
    return cells;
  }

  public boolean isEmpty() {
    return walks.isEmpty() && cells.isEmpty();
  }

  public boolean isSameAs(ReadPlan other) {
    return walks.equals(other.walks) && cells.equals(other.cells);
  }

  public boolean mentions(ColumnId column) {
    return walks.contains(column) || cells.containsKey(column);
  }

  @Override
  public String toString() {
    return "walk " + walks + ", get " + cells;
  }
}
