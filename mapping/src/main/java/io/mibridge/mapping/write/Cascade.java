package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Rows that depend on others: the parts of a row, and what it owns through a pointer. */
final class Cascade {
  private final Draft draft;
  private final WriteRules rules;
  private final Permit permit;

  Cascade(Draft draft, WriteRules rules, Permit permit) {
    this.draft = draft;
    this.rules = rules;
    this.permit = permit;
  }

  /** Destroys a row and its parts. What it owns waits, since a later operation may point at it. */
  DraftRow destroy(RowId id, String path) {
    List<RowId> parts = new ArrayList<>();
    List<MibObject> extensions = new ArrayList<>();
    for (WriteRules.TableRule rule : rules.tables()) {
      if (rule.partOf() != null && rule.partOf().oid().equals(id.table().oid())) {
        if (RowStatus.columnOf(rule.row()) == null) {
          extensions.addAll(rule.row().columns());
        } else {
          parts.addAll(rowsUnder(id.context(), rule.row(), id.index(), path));
        }
      }
    }
    parts.forEach(part -> destroy(part, path));
    DraftRow row = draft.destroy(id, path);
    row.extensions.addAll(extensions);
    return row;
  }

  /**
   * Destroys the rows that a row has let go of, if nothing else points at them. Under origin {@code
   * mib}, where they can still be seen, only a destroyed row lets go.
   */
  void release(DraftRow owner) {
    String context = owner.id.context();
    for (WriteRules.Pointer pointer : pointers()) {
      boolean repointed =
          !Place.isMib(owner.path) && owner.cells.containsKey(pointer.column().oid());
      if (!pointer.owns()
          || !(owner.destroyed || (repointed && !owner.created))
          || !RowId.of(context, pointer.column(), owner.id.index()).equals(owner.id)) {
        continue;
      }
      Oid target =
          target(pointer, draft.originalValue(context, pointer.column(), owner.id.index()));
      if (target == null || referrers(context, pointer.target(), target) > 0) {
        continue;
      }
      List<RowId> owned = rowsUnder(context, pointer.target(), target, owner.path);
      if (owned.stream().map(draft::find).noneMatch(row -> row != null && row.wanted)) {
        List<DraftRow> gone = owned.stream().map(id -> destroy(id, owner.path)).toList();
        gone.forEach(this::release);
      }
    }
  }

  /**
   * Makes sure that a pointer which owns its row has one to itself, before a leaf is written there.
   */
  void provide(String context, MibObject column, Oid index, Place leaf) {
    for (WriteRules.Pointer pointer : pointers()) {
      if (!pointer.owns() || !pointer.column().oid().equals(column.oid())) {
        continue;
      }
      Oid target = target(pointer, draft.value(context, column, index));
      if (target != null && referrers(context, pointer.target(), target) > 1) {
        throw new SetException(
            SetException.Kind.PRECONDITION,
            leaf + ": it is kept in a row of " + pointer.target().name() + " that others share");
      }
      Allocation allocation = new Allocation(draft, rules, context, pointer.target(), leaf);
      Oid free = target == null ? allocation.complete(Map.of()) : null;
      if (free != null) {
        allocation.create(free);
        // A RowPointer names the row's first accessible column (RFC 2579).
        MibObject first =
            pointer.target().columns().stream()
                .filter(it -> it.access().isReadable())
                .findFirst()
                .orElseThrow();
        draft.put(context, column, index, new SnmpValue.ObjectId(first.oid().append(free)), leaf);
      }
    }
  }

  /** How many instances of declared pointers name these rows. */
  private int referrers(String context, MibObject table, Oid target) {
    int count = 0;
    for (WriteRules.Pointer pointer : pointers()) {
      if (pointer.target().oid().equals(table.oid())) {
        for (Oid index : draft.indexes(context, pointer.column())) {
          if (Objects.equals(
              target, target(pointer, draft.value(context, pointer.column(), index)))) {
            count++;
          }
        }
      }
    }
    return count;
  }

  /** Refuses a draft in which a pointer that it writes, or whose rows it destroys, dangles. */
  void requireTargets(DraftRow row) {
    String context = row.id.context();
    for (WriteRules.Pointer pointer : pointers()) {
      MibObject status = RowStatus.columnOf(pointer.target());
      DraftRow.Given given = row.cells.get(pointer.column().oid());
      Oid target = given == null ? null : target(pointer, given.value());
      if (given != null && target != null && status != null && !has(context, status, target)) {
        throw new SetException(
            SetException.Kind.PRECONDITION,
            given.path() + ": it refers to something that the device does not have");
      }
      if (status != null && row.isGone() && row.id.table().oid().equals(pointer.target().oid())) {
        boolean numeric = pointer.column().requireSyntax().type().isNumeric();
        Oid start = numeric ? row.id.index().slice(0, 1) : row.id.index();
        if (!has(context, status, start) && referrers(context, pointer.target(), start) > 0) {
          throw new SetException(
              SetException.Kind.PRECONDITION,
              row.path + ": " + pointer.column().qualifiedName() + " still refers to it");
        }
      }
    }
  }

  private boolean has(String context, MibObject status, Oid start) {
    return draft.indexes(context, status).stream().anyMatch(index -> index.startsWith(start));
  }

  private List<WriteRules.Pointer> pointers() {
    return rules.tables().stream().flatMap(rule -> rule.pointers().stream()).toList();
  }

  /** The index, or the start of the indexes, that a pointer names; null for none. */
  private static @Nullable Oid target(WriteRules.Pointer pointer, @Nullable SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number) {
      return number.value() == 0 ? null : Oid.EMPTY.append(number.value());
    }
    Oid table = pointer.target().oid();
    return value instanceof SnmpValue.ObjectId id
            && id.oid().startsWith(table)
            && id.oid().length() > table.length() + 1
        ? id.oid().suffix(table.length() + 1)
        : null;
  }

  private List<RowId> rowsUnder(String context, MibObject table, Oid start, String path) {
    MibObject status = RowStatus.columnOf(table);
    if (status == null || (Place.isMib(path) && !permit.allowsEvery(status))) {
      return List.of();
    }
    return draft.indexes(context, status).stream()
        .filter(index -> index.startsWith(start))
        .map(index -> new RowId(context, table, index))
        .toList();
  }
}
