package io.mibridge.mapping.expr;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A MIB table, and how to tell which rows it has. SNMP has no list of rows, only columns, and real
 * columns have holes.
 *
 * @param entry the row object; null for the one pseudo-row of all scalars
 * @param exists columns of which every row has at least one; empty to use whichever are being read
 * @param slow columns that may come from the cache when they name or classify rows
 * @param trailingArcs whether an index may go on after its last declared part
 */
public record Table(
    @Nullable MibObject entry, List<MibObject> exists, Set<MibObject> slow, boolean trailingArcs) {
  public static final Table SCALARS = new Table(null, List.of(), Set.of(), false);

  public static Table of(MibObject entry) {
    return new Table(entry, List.of(), Set.of(), false);
  }

  public List<MibObject.IndexPart> index() {
    return entry == null ? List.of() : entry.index();
  }

  /**
   * The indexes of all rows, in order. Incomplete if the reading notes something missing.
   *
   * @param wanted columns that will be read for every row anyway
   */
  public List<Oid> rows(Reading reading, List<MibObject> wanted) {
    if (entry == null) {
      return List.of(Oid.SCALAR_INDEX);
    }
    int before = reading.misses();
    List<@Nullable Column> columns = new ArrayList<>();
    Column lastProbe = reading.peekRows(entry);
    boolean wasEmpty = lastProbe.walkedAt() != Column.NEVER && !lastProbe.hasRows();
    if (exists.isEmpty() && wasEmpty && !hasRows(reading)) {
      return List.of();
    }
    int outer = reading.mode();
    reading.mode(outer | Reading.OPTIONAL);
    wanted.forEach(column -> columns.add(reading.walk(column, false)));
    reading.mode(outer);
    exists.forEach(column -> columns.add(reading.walk(column, slow.contains(column))));
    if (exists.isEmpty() && reading.misses() == before && union(columns).isEmpty()) {
      MibObject first = firstColumn(reading);
      columns.add(first == null ? null : reading.walk(first, slow.contains(first)));
    }
    if (reading.misses() != before) {
      return List.of();
    }
    List<Oid> rows = union(columns);
    doubtTornRows(rows, wanted, reading);
    return reading.misses() == before ? rows : List.of();
  }

  /** A row that some of the {@code exists} columns lack would be served under a made-up name. */
  private void doubtTornRows(List<Oid> rows, List<MibObject> wanted, Reading reading) {
    Set<Oid> torn = new TreeSet<>();
    for (MibObject witness : exists) {
      Column column = reading.peekRows(witness);
      if (column.rowCount() < rows.size() && !column.isPartial() && !isLacking(column, reading)) {
        rows.stream().filter(index -> !column.has(index)).forEach(torn::add);
      }
    }
    for (Oid index : torn) {
      List<MibObject> shownBy = showing(index, exists, reading);
      shownBy = shownBy.isEmpty() ? showing(index, wanted, reading) : shownBy;
      List<MibObject> columns = Stream.concat(exists.stream(), shownBy.stream()).toList();
      new SecondLook(shownBy, List.of(index)).require(columns, reading);
    }
  }

  /** Whether the device does not implement one of the {@code exists} columns. */
  private boolean isLacking(Column column, Reading reading) {
    return !column.hasRows() && exists.stream().anyMatch(it -> reading.peekRows(it).hasRows());
  }

  private static List<MibObject> showing(Oid index, List<MibObject> columns, Reading reading) {
    return columns.stream().filter(column -> reading.peekRows(column).has(index)).toList();
  }

  /** Whether the device has any row, at the cost of one varbind. */
  public boolean hasRows(Reading reading) {
    return firstColumn(reading) != null;
  }

  /** Reads columns of the reading's current row until one shows that the row exists. */
  public void confirm(Row row, Reading reading) {
    List<MibObject> witnesses = exists;
    if (witnesses.isEmpty()) {
      MibObject first = firstColumn(reading);
      witnesses = first == null ? List.of() : List.of(first);
    }
    int before = reading.misses();
    for (MibObject witness : witnesses) {
      if (reading.rowTime() == Column.NEVER && reading.misses() == before) {
        reading.value(witness, row.index(), false);
      }
    }
  }

  private @Nullable MibObject firstColumn(Reading reading) {
    if (entry == null) {
      return null;
    }
    // Which column a table starts with does not change; that it is empty may, at any poll.
    Column probe = reading.walk(entry, reading.peekRows(entry).hasRows());
    if (probe == null || !probe.hasRows()) {
      return null;
    }
    Oid first = entry.oid().append(probe.index(0).arc(0));
    // An agent may serve a column that our copy of the MIB lacks; then take the next one.
    return entry.columns().stream()
        .filter(column -> column.oid().compareTo(first) >= 0)
        .findFirst()
        .orElse(null);
  }

  private static List<Oid> union(List<@Nullable Column> columns) {
    Column widest = null;
    TreeSet<Oid> merged = null;
    for (Column column : columns) {
      if (column == null || column.size() == 0) {
        continue;
      }
      if (widest == null) {
        widest = column;
      } else if (merged != null || !column.hasSameIndexes(widest) || !widest.isSound()) {
        merged = merged == null ? new TreeSet<>(widest.rows()) : merged;
        merged.addAll(column.rows());
      }
    }
    return merged != null ? List.copyOf(merged) : widest == null ? List.of() : widest.rows();
  }
}
