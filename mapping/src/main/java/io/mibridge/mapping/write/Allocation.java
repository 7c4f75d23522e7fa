package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives one new row its index, asking next-index objects for the parts that are not known. */
final class Allocation {
  private final Draft draft;
  private final WriteRules rules;
  private final String context;
  private final MibObject entry;
  private final Place place;
  private DraftRow.@Nullable Given lock;
  private boolean allocated;

  Allocation(Draft draft, WriteRules rules, String context, MibObject entry, Place place) {
    this.draft = draft;
    this.rules = rules;
    this.context = context;
    this.entry = entry;
    this.place = place;
  }

  /** The index with these parts, by position. Null if the device lacks a next-index object. */
  @Nullable Oid complete(Map<Integer, SnmpValue> known) {
    List<SnmpValue> parts = new ArrayList<>();
    for (MibObject.IndexPart part : entry.index()) {
      SnmpValue value = known.get(parts.size());
      value = value == null ? allocate(part.object(), parts) : claim(part.object(), parts, value);
      if (value == null) {
        return null;
      }
      parts.add(value);
    }
    return IndexCodec.encode(entry.index(), parts);
  }

  void create(Oid index) {
    DraftRow row = draft.create(new RowId(context, entry, index), place);
    row.allocated = allocated;
    row.lock = lock;
  }

  /** A client that picks the value which a TestAndIncr offers must move it on, as managers do. */
  private SnmpValue claim(MibObject part, List<SnmpValue> before, SnmpValue value) {
    MibObject next = rules.table(entry).nextIndex().get(part.oid());
    if (next != null
        && isLock(next)
        && value instanceof SnmpValue.Numeric number
        && Objects.equals(offered(next, before), number.value())) {
      lock = new DraftRow.Given(next, SnmpValue.integer(number.value()), place.toString());
    }
    return value;
  }

  private @Nullable SnmpValue allocate(MibObject part, List<SnmpValue> before) {
    MibObject next = rules.table(entry).nextIndex().get(part.oid());
    if (next == null) {
      throw new IllegalArgumentException("nothing given says what its " + part.name() + " is");
    }
    Long offered = offered(next, before);
    if (offered == null) {
      return null;
    }
    Oid start = IndexCodec.encode(entry.index(), before);
    Set<Long> used = new HashSet<>();
    List<Oid> rows =
        new ArrayList<>(draft.indexes(context, Objects.requireNonNull(RowStatus.columnOf(entry))));
    draft.rows().stream()
        .filter(row -> row.id.table().oid().equals(entry.oid()))
        .forEach(row -> rows.add(row.id.index()));
    rows.stream()
        .filter(index -> index.length() > start.length() && index.startsWith(start))
        .forEach(index -> used.add(index.arc(start.length())));
    long free = offered;
    while (!isLock(next) && used.contains(free)) {
      free++;
    }
    SnmpValue value = new SnmpValue.Numeric(part.requireSyntax().type(), free);
    if ((offered == 0 && !isLock(next)) || part.requireSyntax().violation(value) != null) {
      throw new SetException(
          SetException.Kind.EXHAUSTED,
          place + ": " + next.qualifiedName() + " offers no free index");
    }
    allocated = true;
    return claim(part, before, value);
  }

  /** What a next-index object says, allowing for this draft. Null if the device lacks it. */
  private @Nullable Long offered(MibObject next, List<SnmpValue> before) {
    Oid index = Oid.SCALAR_INDEX;
    if (next.kind() == MibObject.Kind.COLUMN) {
      index = IndexCodec.encode(entry.index(), before.subList(0, next.index().size()));
      DraftRow holder = draft.find(RowId.of(context, next, index));
      if (holder != null && holder.created) {
        return 1L;
      }
    }
    if (!(draft.originalValue(context, next, index) instanceof SnmpValue.Numeric number)) {
      return null;
    }
    return number.value()
        + draft.rows().stream()
            .filter(row -> row.lock != null && row.lock.object().oid().equals(next.oid()))
            .count();
  }

  static boolean isLock(MibObject object) {
    return object.requireSyntax().is("TestAndIncr");
  }
}
