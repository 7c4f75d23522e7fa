package io.mibridge.mapping.read;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.IndexValue;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Switch;
import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** One source fitted to one selection: which slots it fills, and how to find the wanted rows. */
public final class Binding {
  static final int NOT_A_KEY = -1;

  private final Source source;
  private final @Nullable MappedLeaf[] leaves;
  private final int[] keyPositions;
  private final Map<KeyFilter, BitSet> wanted = new LinkedHashMap<>();
  private final BitSet inEveryRow = new BitSet();
  private final List<MibObject> leadingColumns;
  private final @Nullable List<Oid> namedRows;
  private final boolean inEveryInstance;

  Binding(Source source, List<SchemaNode> selected, List<Selection.Part> parts) {
    this.source = source;
    this.leaves = new MappedLeaf[selected.size()];
    this.keyPositions = new int[selected.size()];
    BitSet filled = new BitSet();
    for (int slot = 0; slot < leaves.length; slot++) {
      leaves[slot] = source.leaves().get(selected.get(slot));
      keyPositions[slot] = source.keyCopies().getOrDefault(selected.get(slot), NOT_A_KEY);
      filled.set(slot, leaves[slot] != null || keyPositions[slot] != NOT_A_KEY);
    }
    for (Selection.Part part : parts) {
      if (part.slots().intersects(filled) && agreesWithConstants(part.keys())) {
        BitSet slots = wanted.computeIfAbsent(part.keys(), keys -> new BitSet());
        slots.or(part.slots());
        slots.and(filled);
        if (!picksRows(part.keys())) {
          inEveryRow.or(slots);
        }
      }
    }
    this.leadingColumns = leadingColumnsOf(inEveryRow);
    this.namedRows = findNamedRows();
    this.inEveryInstance = wanted.keySet().stream().anyMatch(filter -> filter.values().isEmpty());
  }

  public Source source() {
    return source;
  }

  /** The source's own columns that are wanted in every row. */
  public List<MibObject> leadingColumns() {
    return leadingColumns;
  }

  /** The source's own columns that are wanted in any row. */
  public List<MibObject> wantedColumns() {
    BitSet slots = new BitSet();
    wanted.values().forEach(slots::or);
    return leadingColumnsOf(slots);
  }

  private List<MibObject> leadingColumnsOf(BitSet slots) {
    Set<MibObject> columns = new LinkedHashSet<>();
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      MappedLeaf leaf = leaves[slot];
      if (leaf != null) {
        leaf.expr().leadingColumns(columns::add);
      }
    }
    return List.copyOf(columns);
  }

  /** The indexes of the wanted rows, if the keys spell them out; else null. */
  public @Nullable List<Oid> namedRows() {
    return namedRows;
  }

  /** Whether the keys leave out some rows, so that single cells are cheaper than walks. */
  public boolean isPicky() {
    return inEveryRow.isEmpty();
  }

  Set<KeyFilter> filters() {
    return wanted.keySet();
  }

  boolean isUseful() {
    return !wanted.isEmpty();
  }

  boolean isWantedInEveryRow(int slot) {
    return inEveryRow.get(slot);
  }

  @Nullable MappedLeaf leaf(int slot) {
    return leaves[slot];
  }

  /** By slot, {@link Expr#plainNumbers} of the leaves that are wanted in every row. */
  @Nullable Column[] plainNumbers(List<Oid> rows, Reading reading) {
    reading.mode(0);
    @Nullable Column[] columns = new Column[leaves.length];
    for (int slot = inEveryRow.nextSetBit(0); slot >= 0; slot = inEveryRow.nextSetBit(slot + 1)) {
      MappedLeaf leaf = leaves[slot];
      columns[slot] = leaf == null ? null : leaf.plainNumbers(rows, reading);
    }
    return columns;
  }

  int keyPosition(int slot) {
    return keyPositions[slot];
  }

  /**
   * The slots wanted in the entry with these keys; null for none. The caller must not change it.
   */
  @Nullable BitSet slotsFor(List<String> keys) {
    BitSet slots = null;
    for (Map.Entry<KeyFilter, BitSet> part : wanted.entrySet()) {
      if (part.getKey().allows(keys)) {
        if (slots == null) {
          slots = part.getValue();
        } else {
          slots = (BitSet) slots.clone();
          slots.or(part.getValue());
        }
      }
    }
    return slots;
  }

  /** Whether any path wants entries of this network instance. */
  boolean wantsInstance(String instance) {
    return inEveryInstance
        || wanted.keySet().stream()
            .anyMatch(
                filter ->
                    filter.values().entrySet().stream()
                        .filter(fixed -> isInstanceKey(fixed.getKey()))
                        .allMatch(fixed -> fixed.getValue().equals(instance)));
  }

  private boolean isInstanceKey(int position) {
    return source.keys().get(position).expr() instanceof NetworkInstanceName;
  }

  private boolean agreesWithConstants(KeyFilter filter) {
    return filter.values().entrySet().stream()
        .allMatch(
            fixed ->
                !(source.keys().get(fixed.getKey()).expr() instanceof Constant constant)
                    || constant.value().text().equals(fixed.getValue()));
  }

  private boolean picksRows(KeyFilter filter) {
    return filter.values().keySet().stream()
        .anyMatch(at -> !(source.keys().get(at).expr() instanceof Constant) && !isInstanceKey(at));
  }

  private @Nullable List<Oid> findNamedRows() {
    List<MibObject.IndexPart> index = source.table().index();
    if (index.isEmpty() || source.table().trailingArcs()) {
      return null;
    }
    Set<Oid> rows = new TreeSet<>();
    for (KeyFilter filter : wanted.keySet()) {
      try {
        List<SnmpValue> parts = leadingParts(filter);
        if (parts.size() < index.size()) {
          return null;
        }
        rows.add(IndexCodec.encode(index, parts));
      } catch (IllegalArgumentException noRowCanHaveThisKey) {
        // Such as an IPv6 peer in an IPv4 table: this filter names no row here.
      }
    }
    return List.copyOf(rows);
  }

  /** The start that all wanted rows' indexes share, as far as the keys tell. */
  public Oid indexPrefix() {
    if (wanted.size() != 1) {
      return Oid.EMPTY;
    }
    List<SnmpValue> parts;
    try {
      parts = leadingParts(wanted.keySet().iterator().next());
    } catch (IllegalArgumentException noRowCanHaveThisKey) {
      return Oid.EMPTY;
    }
    // Agents differ in how they write a string into an index, so stop before the first.
    int plain = 0;
    while (plain < parts.size() && hasOneSpelling(source.table().index().get(plain))) {
      plain++;
    }
    return IndexCodec.encode(source.table().index(), parts.subList(0, plain));
  }

  /** Whether a row that is not at its named index may still exist, under another spelling. */
  boolean hasOtherSpellings() {
    return !source.table().index().stream().allMatch(Binding::hasOneSpelling);
  }

  private static boolean hasOneSpelling(MibObject.IndexPart part) {
    return part.object().requireSyntax().type() != WireType.OCTET_STRING;
  }

  /** An address key is read as its type key says, if the filter fixes that. */
  private Expr resolve(Expr key, KeyFilter filter) {
    if (key instanceof Switch choice) {
      for (int at = 0; at < source.keys().size(); at++) {
        if (source.keys().get(at).expr().equals(choice.selector()) && filter.at(at) != null) {
          return choice.pick(filter.at(at));
        }
      }
    }
    return key;
  }

  private List<SnmpValue> leadingParts(KeyFilter filter) {
    Map<Integer, SnmpValue> known = new LinkedHashMap<>();
    filter
        .values()
        .forEach(
            (at, text) -> {
              if (resolve(source.keys().get(at).expr(), filter) instanceof IndexValue part) {
                try {
                  known.put(part.position(), part.decoder().encode(new Value.Text(text)));
                } catch (Decoder.OneWayException e) {
                  // The key does not tell this part of the index, so the table is searched.
                }
              }
            });
    List<SnmpValue> parts = new ArrayList<>();
    for (SnmpValue part = known.get(0); part != null; part = known.get(parts.size())) {
      parts.add(part);
    }
    return parts;
  }
}
