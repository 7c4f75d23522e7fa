package io.mibridge.gateway.trap;

import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.notify.NotificationRule.Subject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the row that a trap names by values, among the rows that have been read. */
record RowSearch(ColumnStore store, String context, TrapRows trap) {
  boolean applies(Subject subject) {
    for (var test : subject.when().entrySet()) {
      SnmpValue carried = trap.valueOf(test.getKey());
      if (test.getValue().stream().noneMatch(it -> same(it, carried))) {
        return false;
      }
    }
    return true;
  }

  /** Null unless exactly one row fits. */
  @Nullable Oid find(Subject subject) {
    if (subject.where().isEmpty()) {
      return trap.indexIn(subject.row());
    }
    Stream<Oid> rows =
        Stream.concat(
                subject.proofs().stream().map(NotificationRule.Proof::column),
                subject.reports().keySet().stream())
            .flatMap(column -> store.column(new ColumnId(context, column)).rows().stream())
            .distinct();
    for (var test : subject.where().entrySet()) {
      SnmpValue wanted = trap.valueOf(test.getValue());
      rows = rows.filter(index -> same(wanted, held(subject.row(), index, test.getKey())));
    }
    List<Oid> found = rows.limit(2).toList();
    return found.size() == 1 ? found.get(0) : null;
  }

  private @Nullable SnmpValue held(MibObject row, Oid index, MibObject object) {
    SnmpValue part = TrapRows.indexPart(row, index, object);
    IndexCodec.Decoded decoded = part == null ? IndexCodec.decodeLenient(row.index(), index) : null;
    if (decoded == null || object.index().isEmpty() || object.index().size() > row.index().size()) {
      return part;
    }
    Oid above = index.slice(0, decoded.end(object.index().size() - 1));
    Cell cell = store.column(new ColumnId(context, object)).get(above);
    return cell == null ? null : cell.value();
  }

  private static boolean same(@Nullable SnmpValue a, @Nullable SnmpValue b) {
    return a != null && b != null && NotificationRule.same(a, b);
  }
}
