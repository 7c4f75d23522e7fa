package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares a drafted row with the device's, which gives the changes and their old values. */
final class Changes {
  private final Draft draft;
  private final WriteRules rules;
  private final MibCatalog catalog;
  private final DraftRow row;
  private final @Nullable MibObject statusColumn;

  Changes(Draft draft, WriteRules rules, MibCatalog catalog, DraftRow row) {
    this.draft = draft;
    this.rules = rules;
    this.catalog = catalog;
    this.row = row;
    this.statusColumn = RowStatus.columnOf(row.id.table());
  }

  /** None if the device already holds it all. */
  List<Change> list() {
    Map<Oid, MibObject> columns = columns();
    if (columns.keySet().stream()
        .anyMatch(it -> it.length() + row.id.index().length() > Oid.MAX_LENGTH)) {
      throw SetException.invalid(row.path, "its keys are too long for an OID");
    }
    Map<Oid, SnmpValue> old = row.created && !row.destroyed ? Map.of() : read(columns);
    SnmpValue oldStatus = statusColumn == null ? null : old.get(statusColumn.oid());
    List<Write> writes = new ArrayList<>();
    if (row.lock != null) {
      MibObject lock = row.lock.object();
      Oid index = lock.kind() == MibObject.Kind.SCALAR ? Oid.SCALAR_INDEX : row.id.index().parent();
      writes.add(new Write(lock.oid(), index, Write.Kind.LOCK, row.path, null, row.lock.value()));
    }
    columns.values().stream()
        .filter(column -> !RowStatus.isColumn(column))
        .map(column -> write(column, old.get(column.oid())))
        .filter(write -> write.before() != null || write.after() != null)
        .forEach(writes::add);
    if (!row.created && !row.destroyed) {
      return modifications(columns, writes, oldStatus);
    }
    RowState after =
        row.created ? Objects.requireNonNullElse(row.state, RowState.ACTIVE) : RowState.ABSENT;
    Change.Kind creation = row.allocated ? Change.Kind.ALLOCATE : Change.Kind.CREATE;
    Change.Kind kind =
        !row.created ? Change.Kind.DESTROY : row.destroyed ? Change.Kind.REBUILD : creation;
    SnmpValue before = row.destroyed && oldStatus == null ? RowStatus.ACTIVE.value() : oldStatus;
    return List.of(change(kind, status(before, after), writes));
  }

  /** The columns that are written, or that must be read in order to be restored. */
  private Map<Oid, MibObject> columns() {
    Map<Oid, MibObject> columns = new LinkedHashMap<>();
    for (DraftRow.Given given : row.cells.values()) {
      columns.put(given.object().oid(), given.object());
      companions(given.object()).forEach(other -> columns.putIfAbsent(other.oid(), other));
    }
    if (row.destroyed) {
      Stream.concat(row.id.table().columns().stream(), row.extensions.stream())
          .filter(column -> column.access().isWritable() && !catalog.isSecret(column.oid()))
          .forEach(column -> columns.putIfAbsent(column.oid(), column));
    }
    if (statusColumn != null) {
      columns.put(statusColumn.oid(), statusColumn);
    }
    return columns;
  }

  private List<MibObject> companions(MibObject object) {
    return row.created ? List.of() : rules.object(object).with();
  }

  private Map<Oid, SnmpValue> read(Map<Oid, MibObject> columns) {
    return draft.original(
        row.id.context(),
        reading -> {
          Map<Oid, SnmpValue> values = new LinkedHashMap<>();
          for (MibObject column : columns.values()) {
            SnmpValue value =
                column.access().isReadable() ? reading.value(column, row.id.index(), false) : null;
            if (value != null) {
              values.put(column.oid(), value);
            }
          }
          return values;
        });
  }

  private Write write(MibObject column, @Nullable SnmpValue old) {
    DraftRow.Given given = row.cells.get(column.oid());
    Write.Kind kind = kindOf(column);
    // A column that the row does not use may hold what its own syntax forbids, and cannot be set
    // to.
    boolean restorable =
        old != null
            && (kind == Write.Kind.VALUE || kind == Write.Kind.PADDED)
            && (!row.destroyed || column.requireSyntax().violation(old) == null);
    SnmpValue before = restorable ? old : null;
    SnmpValue unchanged = row.destroyed ? null : before;
    return new Write(
        column.oid(),
        row.id.index(),
        kind,
        given == null ? row.path : given.path(),
        before,
        given == null ? unchanged : given.value());
  }

  private Write.Kind kindOf(MibObject object) {
    Syntax syntax = object.requireSyntax();
    if (Allocation.isLock(object)) {
      return Write.Kind.LOCK;
    }
    if (!object.access().isReadable()
        || rules.object(object).effect() == WriteRules.Effect.ACTION) {
      return Write.Kind.ACTION;
    }
    return syntax.bits() || ValueText.isText(syntax) ? Write.Kind.PADDED : Write.Kind.VALUE;
  }

  private List<Change> modifications(
      Map<Oid, MibObject> columns, List<Write> writes, @Nullable SnmpValue oldStatus) {
    List<MibObject> needed = new ArrayList<>();
    for (Write write : writes) {
      MibObject column = Objects.requireNonNull(columns.get(write.object()));
      if (!write.isHeld(write.before())) {
        needed.add(column);
        needed.addAll(companions(column));
      }
    }
    RowState before = RowState.of(oldStatus);
    List<Oid> oids = needed.stream().map(MibObject::oid).toList();
    List<Write> ordinary = new ArrayList<>();
    List<Write> last = new ArrayList<>();
    for (Write write : writes) {
      MibObject column = Objects.requireNonNull(columns.get(write.object()));
      // An instance cannot be taken away again, but a row that is notReady needs it to go active.
      boolean isNew = write.before() == null && before != RowState.INACTIVE;
      boolean irreversible =
          rules.object(column).effect() != WriteRules.Effect.NONE
              || write.kind() == Write.Kind.ACTION
              || (isNew && write.kind() != Write.Kind.LOCK);
      if (oids.contains(write.object())) {
        (irreversible ? last : ordinary).add(write);
      }
    }
    RowState after = Objects.requireNonNullElse(row.state, before);
    List<Change> changes = new ArrayList<>();
    if (!ordinary.isEmpty() || (oldStatus != null && before != after)) {
      changes.add(
          change(
              Change.Kind.MODIFY, oldStatus == null ? null : status(oldStatus, after), ordinary));
    }
    if (!last.isEmpty()) {
      Write status = oldStatus == null ? null : status(after.status().value(), after);
      changes.add(change(Change.Kind.IRREVERSIBLE, status, last));
    }
    return changes;
  }

  private Write status(@Nullable SnmpValue before, RowState after) {
    Oid column = Objects.requireNonNull(statusColumn).oid();
    return new Write(
        column, row.id.index(), Write.Kind.STATUS, row.path, before, after.status().value());
  }

  private Change change(Change.Kind kind, @Nullable Write status, List<Write> writes) {
    return new Change(
        row.id.context(),
        kind,
        status,
        writes,
        row.witnesses.stream()
            .filter(it -> !draft.writes(row.id.context(), it.column(), it.index()))
            .toList());
  }
}
