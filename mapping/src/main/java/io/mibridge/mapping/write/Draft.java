package io.mibridge.mapping.write;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A device with a Set's writes laid over it, so that each operation sees those before it. A read of
 * something unknown is noted and throws {@link Missing}.
 */
final class Draft {
  private final DeviceView device;
  private final Map<RowId, DraftRow> rows = new LinkedHashMap<>();
  private final ReadPlan missing = new ReadPlan();
  private final Set<Map.Entry<String, Oid>> written = new HashSet<>();
  private final Reading original;
  // A reading keeps what it has worked out, so it is renewed when a column that it used changes.
  // Names have their own, so that a write to each of many entries does not name them all again.
  private Reading names;
  private Reading values;

  Draft(DeviceView device) {
    this.device = device;
    this.original = new Reading(device);
    this.names = new Reading(new DraftView(device, rows.values()));
    this.values = new Reading(names.device());
  }

  DeviceView device() {
    return device;
  }

  /** All that reads have needed and not found. */
  ReadPlan missing() {
    List.of(original, names, values).forEach(reading -> missing.addAll(reading.missing()));
    return missing;
  }

  Collection<DraftRow> rows() {
    return rows.values();
  }

  @Nullable DraftRow find(RowId id) {
    return rows.get(id);
  }

  boolean writes(String context, Oid column, Oid index) {
    return written.contains(Map.entry(context, column.append(index)));
  }

  boolean isGone(RowId id) {
    DraftRow row = rows.get(id);
    return row != null && row.isGone();
  }

  DraftRow row(RowId id, Object path) {
    return rows.computeIfAbsent(id, it -> new DraftRow(id, path.toString()));
  }

  /** Changes whenever what {@link #naming} has given may have. */
  Object namesVersion() {
    return names;
  }

  <T extends @Nullable Object> T naming(String context, Function<Reading, T> work) {
    return read(names, context, work);
  }

  <T extends @Nullable Object> T reading(String context, Function<Reading, T> work) {
    return read(values, context, work);
  }

  /** Reads the device as it is, with none of the draft. */
  <T extends @Nullable Object> T original(String context, Function<Reading, T> work) {
    return read(original, context, work);
  }

  @Nullable SnmpValue value(String context, MibObject object, Oid index) {
    return reading(context, reading -> reading.value(object, index, false));
  }

  @Nullable SnmpValue originalValue(String context, MibObject object, Oid index) {
    return original(context, reading -> reading.value(object, index, false));
  }

  private <T extends @Nullable Object> T read(
      Reading reading, String context, Function<Reading, T> work) {
    reading.enterContext(context, instanceOf(context));
    reading.mode(Reading.SPARSE);
    int before = reading.misses();
    T result = work.apply(reading);
    if (reading.misses() != before) {
      throw new Missing();
    }
    return result;
  }

  private String instanceOf(String context) {
    return device.traits().contexts().entrySet().stream()
        .filter(instance -> !context.isEmpty() && instance.getValue().equals(context))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(NetworkInstanceName.DEFAULT);
  }

  /** Whether a table has a row. Real rows have holes, so no single column can say no. */
  boolean exists(String context, Table table, Oid index) {
    MibObject entry = table.entry();
    if (entry == null) {
      return true;
    }
    DraftRow drafted = rows.get(RowId.of(context, entry, index));
    if (drafted != null && (drafted.created || drafted.destroyed)) {
      return drafted.created;
    }
    MibObject status = RowStatus.columnOf(entry);
    List<MibObject> columns =
        table.exists().isEmpty()
            ? entry.columns().stream().filter(it -> it.access().isReadable()).toList()
            : table.exists();
    List<MibObject> likely = status == null ? columns.stream().limit(1).toList() : List.of(status);
    return hasAny(context, likely, index) || hasAny(context, columns, index);
  }

  private boolean hasAny(String context, List<MibObject> columns, Oid index) {
    return original(
        context,
        reading -> {
          boolean found = false;
          for (MibObject column : columns) {
            found |= reading.value(column, index, false) != null;
          }
          return found;
        });
  }

  /** The first row of a table for which an expression gives a value. */
  @Nullable Row named(String context, Table table, Expr name, Value value) {
    return this.<@Nullable Row>naming(
        context,
        reading -> {
          reading.mode(0);
          return table.rows(reading, List.of()).stream()
              .map(index -> new Row(table, index))
              .filter(row -> Values.same(name.evaluate(row, reading), value))
              .findFirst()
              .orElse(null);
        });
  }

  /** The indexes at which the draft has an instance of a column. */
  List<Oid> indexes(String context, MibObject column) {
    Column walked = reading(context, reading -> reading.walk(column, false));
    return walked == null ? List.of() : walked.rows();
  }

  DraftRow put(String context, MibObject object, Oid index, SnmpValue value, Object path) {
    DraftRow row = row(RowId.of(context, object, index), path);
    row.cells.put(object.oid(), new DraftRow.Given(object, value, path.toString()));
    written.add(Map.entry(context, object.oid().append(index)));
    ColumnId column = new ColumnId(context, object);
    renew(names.touched().contains(column), values.touched().contains(column));
    return row;
  }

  DraftRow create(RowId id, Object path) {
    DraftRow row = row(id, path);
    row.created = true;
    renew(true, true);
    return row;
  }

  DraftRow destroy(RowId id, Object path) {
    DraftRow row = row(id, path);
    row.destroyed |= !row.created;
    row.created = false;
    row.wanted = false;
    row.state = null;
    row.lock = null;
    row.cells.clear();
    renew(true, true);
    return row;
  }

  private void renew(boolean renewNames, boolean renewValues) {
    if (renewNames) {
      missing.addAll(names.missing());
      names = new Reading(names.device());
    }
    if (renewValues) {
      missing.addAll(values.missing());
      values = new Reading(values.device());
    }
  }
}
