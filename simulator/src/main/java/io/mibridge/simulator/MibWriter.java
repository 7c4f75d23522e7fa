package io.mibridge.simulator;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Carries out SETs as the MIBs allow (RFC 3416 section 4.2.5), whole or not at all. It has no
 * state, so devices can share one.
 */
public final class MibWriter implements Writer {
  private record Row(MibObject entry, Oid index) {}

  private final Schema schema;
  private final RowPolicy policy;

  public MibWriter(Schema schema, RowPolicy policy) {
    this.schema = schema;
    this.policy = policy;
  }

  @Override
  public void set(Store store, List<VarBind> varBinds) throws Refusal {
    Edit edit = new Edit(store);
    Map<Row, SortedMap<Integer, VarBind>> rows = new LinkedHashMap<>();
    for (int i = 0; i < varBinds.size(); i++) {
      VarBind varBind = varBinds.get(i);
      MibObject object = checked(varBind, i);
      MibObject entry = object.row();
      Oid index = varBind.oid().suffix(object.oid().length());
      SnmpValue old = store.get(varBind.oid());
      if (old != null && object.requireSyntax().is("TestAndIncr")) {
        edit.put(varBind.oid(), new Cell.Fixed(AgentRules.testAndIncr(old, varBind, i)));
      } else if (entry != null && (old != null || mayCreate(object, index))) {
        rows.computeIfAbsent(new Row(entry, index), row -> new TreeMap<>()).put(i, varBind);
      } else if (old != null) {
        edit.put(varBind.oid(), new Cell.Fixed(varBind.value()));
      } else {
        throw new Refusal(
            index.equals(Oid.SCALAR_INDEX) ? Status.NOT_WRITABLE : Status.NO_CREATION, i);
      }
    }
    for (Map.Entry<Row, SortedMap<Integer, VarBind>> row : rows.entrySet()) {
      write(row.getKey(), row.getValue(), store, edit);
    }
    boolean strict = policy.strictness().contains(RowPolicy.Strictness.NO_DANGLING_POINTERS);
    Set<Oid> before = strict ? Pointers.dangling(store, schema, policy) : Set.of();
    Edit undo = edit.apply();
    Set<Oid> after = strict ? Pointers.dangling(store, schema, policy) : Set.of();
    if (!before.containsAll(after)) {
      Edit unused = undo.apply();
      int culprit = varBinds.stream().map(v -> after.contains(v.oid())).toList().indexOf(true);
      throw new Refusal(Status.INCONSISTENT_VALUE, Math.max(0, culprit));
    }
  }

  private MibObject checked(VarBind varBind, int position) throws Refusal {
    MibObject object = schema.objectOf(varBind.oid());
    if (object == null || !object.access().isWritable()) {
      throw new Refusal(Status.NOT_WRITABLE, position);
    }
    Syntax syntax = object.requireSyntax();
    if (SameTypeWriter.typeOf(varBind.value()) != syntax.type()) {
      throw new Refusal(Status.WRONG_TYPE, position);
    }
    if (syntax.violation(varBind.value()) != null) {
      boolean sized = syntax.type().isOctets() && !syntax.bits();
      throw new Refusal(sized ? Status.WRONG_LENGTH : Status.WRONG_VALUE, position);
    }
    return object;
  }

  private static boolean mayCreate(MibObject column, Oid index) {
    List<SnmpValue> keys = IndexCodec.decode(column.index(), index);
    if (keys == null || column.access() != MibObject.Access.READ_CREATE) {
      return false;
    }
    for (int i = 0; i < keys.size(); i++) {
      if (column.index().get(i).object().requireSyntax().violation(keys.get(i)) != null) {
        return false;
      }
    }
    return true;
  }

  private void write(Row row, SortedMap<Integer, VarBind> varBinds, Store store, Edit edit)
      throws Refusal {
    boolean existed = exists(row, store);
    if (AgentRules.statusOf(row.entry) == null) {
      if (!existed) {
        fill(row, edit);
      }
      varBinds.values().forEach(v -> edit.put(v.oid(), new Cell.Fixed(v.value())));
      return;
    }
    Map<Oid, SnmpValue> written = AgentRules.setRow(row.entry, row.index, varBinds, store, policy);
    if (written.isEmpty()) {
      destroy(row, edit);
      extensions(row).forEach(extension -> destroy(extension, edit));
      return;
    }
    if (!existed) {
      fill(row, edit);
      // A read-only extension, such as a table of counters, comes with the row.
      extensions(row).stream()
          .filter(more -> more.entry.columns().stream().noneMatch(c -> c.access().isWritable()))
          .forEach(more -> fill(more, edit));
    }
    written.forEach((oid, value) -> edit.put(oid, new Cell.Fixed(value)));
  }

  private static boolean exists(Row row, Store store) {
    return row.entry.columns().stream()
        .anyMatch(c -> store.cell(c.oid().append(row.index)) != null);
  }

  private void fill(Row row, Edit edit) {
    List<MibObject> keyObjects =
        row.entry.index().stream().map(MibObject.IndexPart::object).toList();
    List<SnmpValue> keys = Objects.requireNonNull(IndexCodec.decode(row.entry.index(), row.index));
    for (MibObject column : row.entry.columns()) {
      int key = keyObjects.indexOf(column);
      Cell cell = key >= 0 ? new Cell.Fixed(keys.get(key)) : policy.initial().apply(column);
      if (cell != null && column.access().isReadable()) {
        edit.put(column.oid().append(row.index), cell);
      }
    }
  }

  private static void destroy(Row row, Edit edit) {
    row.entry.columns().forEach(column -> edit.remove(column.oid().append(row.index)));
  }

  /** The rows with no status of their own that borrow this row's whole index. */
  private List<Row> extensions(Row row) {
    List<MibObject.IndexPart> index = row.entry.index();
    if (index.isEmpty() || !row.entry.equals(index.get(index.size() - 1).object().row())) {
      return List.of();
    }
    return schema.rows().stream()
        .filter(other -> other.index().equals(index) && AgentRules.statusOf(other) == null)
        .map(other -> new Row(other, row.index))
        .toList();
  }
}
