package io.mibridge.mapping.write;

import io.mibridge.mapping.expr.ByProfile;
import io.mibridge.mapping.expr.Cached;
import io.mibridge.mapping.expr.Conditional;
import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Converted;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Find;
import io.mibridge.mapping.expr.FirstOf;
import io.mibridge.mapping.expr.IndexValue;
import io.mibridge.mapping.expr.Join;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.expr.Switch;
import io.mibridge.mapping.expr.Unique;
import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates the row for an entry: its index from the keys or from the device, then its name. */
final class NewRows {
  /** A key that is kept in a column, and so is written once the row has its index. */
  private record Naming(Expr expr, Value value) {}

  private final Draft draft;
  private final Entries entries;
  private final WriteRules rules;
  private final Place place;
  private final Source source;
  private final String context;
  private final MibObject entry;
  private final Map<Integer, SnmpValue> known = new HashMap<>();
  private final List<Naming> namings = new ArrayList<>();

  NewRows(
      Draft draft, Entries entries, WriteRules rules, Place place, Source source, String context) {
    this.draft = draft;
    this.entries = entries;
    this.rules = rules;
    this.place = place;
    this.source = source;
    this.context = context;
    this.entry = Objects.requireNonNull(source.table().entry());
  }

  /** Null if this device cannot have the entry through this source. */
  @Nullable Located create(Map<SchemaNode, Value> leaves) {
    try {
      return outerRow() != null || readKeys(leaves) ? build() : null;
    } catch (IllegalArgumentException e) {
      throw SetException.invalid(place, "it cannot be created: " + e.getMessage());
    }
  }

  /** The row of the entry above, if that is in the same table and so holds this entry too. */
  private @Nullable Located outerRow() {
    Place outer = place.outerEntry();
    return outer == null
        ? null
        : outer.sources().stream()
            .filter(it -> entry.equals(it.table().entry()) && rules.entry(it).creates() != null)
            .flatMap(it -> Stream.ofNullable(entries.find(outer, it)))
            .findFirst()
            .orElse(null);
  }

  private int position(MibObject object) {
    return entry.index().stream().map(MibObject.IndexPart::object).toList().indexOf(object);
  }

  private boolean readKeys(Map<SchemaNode, Value> leaves) {
    rules.entry(source).initial().forEach((object, value) -> known.put(position(object), value));
    for (int at = 0; at < place.keys().size(); at++) {
      if (!place(source.keys().get(at).expr(), new Value.Text(place.keys().get(at)))) {
        return false;
      }
    }
    leaves.forEach(
        (leaf, value) -> {
          MappedLeaf mapped = source.leaves().get(leaf);
          if (mapped != null && !place.isMib() && isIndexPart(mapped.expr())) {
            place(mapped.expr(), value);
          }
        });
    return true;
  }

  private static boolean isIndexPart(Expr expr) {
    return expr instanceof Converted it ? isIndexPart(it.input()) : expr instanceof IndexValue;
  }

  private @Nullable Located build() {
    Located outer = outerRow();
    Allocation allocation = new Allocation(draft, rules, context, entry, place);
    Oid index = outer == null ? allocation.complete(known) : outer.index();
    if (index == null) {
      return null;
    }
    Located located = new Located(source, context, index, place.keys());
    if (!draft.exists(context, source.table(), index)) {
      allocation.create(index);
    } else if (rules.entry(source).removal().isEmpty()) {
      throw new SetException(
          SetException.Kind.PRECONDITION,
          place + ": row " + index + " of " + entry.qualifiedName() + " holds another entry");
    }
    Inverter.Sink sink = (object, at, value) -> draft.put(context, object, at, value, place);
    for (Map.Entry<MibObject, SnmpValue> cell : rules.entry(source).initial().entrySet()) {
      if (position(cell.getKey()) < 0) {
        sink.put(cell.getKey(), index, cell.getValue());
      }
    }
    Inverter inverter = new Inverter(draft, context, true, sink);
    namings.forEach(key -> inverter.write(key.expr(), located.row(), key.value()));
    return located;
  }

  /** Notes what a key says of the row. False if it names something that the device lacks. */
  private boolean place(Expr key, Value value) {
    if (key instanceof IndexValue part) {
      known.put(part.position(), Encoding.encode(part.object(), part.decoder(), value));
    } else if (key instanceof Converted converted) {
      return place(converted.input(), Inverter.undo(converted.step(), value));
    } else if (key instanceof ByProfile variants) {
      return place(draft.reading(context, variants::choose), value);
    } else if (key instanceof Switch choice) {
      return place(choice.pick(valueOfKey(choice.selector())), value);
    } else if (key instanceof Join join) {
      return placeBy(join, value);
    } else if (key instanceof Unique unique && !entry.equals(unique.table().entry())) {
      // A name from a table with the same index, such as that of an interface.
      return adopt(draft.named(context, unique.table(), unique, value), null);
    } else if (key instanceof Unique unique) {
      return place(unique.name(), value);
    } else if (key instanceof Cached cached) {
      return place(cached.value(), value);
    } else if (key instanceof Find find) {
      joinSiblings(find);
      return !entry.equals(find.table().entry()) || place(find.value(), value);
    } else if (key instanceof Conditional choice) {
      return place(choice.then(), value);
    } else if (key instanceof FirstOf choice) {
      return place(choice.alternatives().get(0), value);
    } else if (!(key instanceof Constant) && !(key instanceof NetworkInstanceName)) {
      namings.add(new Naming(key, value));
    }
    return true;
  }

  /**
   * For a key that a row takes from another, which it finds by a part of its index. It shares that
   * part with the other entries of its list, and the first of them has it allocated.
   */
  private void joinSiblings(Find key) {
    Place outer = place.outerEntry();
    KeyFilter siblings = outer == null ? KeyFilter.ANY : outer.filter();
    for (Located sibling : entries.find(place.tree(), source, siblings)) {
      IndexCodec.Decoded parts = sibling.row().parts();
      for (Expr ours : key.ours()) {
        if (parts != null && ours instanceof IndexValue part) {
          known.put(part.position(), parts.values().get(part.position()));
        }
      }
    }
  }

  private @Nullable String valueOfKey(Expr key) {
    for (int at = 0; at < place.keys().size(); at++) {
      if (source.keys().get(at).expr().equals(key)) {
        return place.keys().get(at);
      }
    }
    return null;
  }

  private boolean placeBy(Join join, Value value) {
    Row other = draft.named(context, join.table(), join.value(), value);
    if (join.locator() instanceof Join.BySharedIndex shared) {
      return adopt(other, shared.positions());
    }
    IndexCodec.Decoded parts = other == null ? null : other.parts();
    if (parts == null || !(join.locator() instanceof Join.ByValues by)) {
      return false;
    }
    for (int i = 0; i < by.parts().size(); i++) {
      Value part =
          by.encoders().get(i).decode(parts.values().get(i), draft.device().traits().charset());
      if (part == null || !place(by.parts().get(i), part)) {
        return false;
      }
    }
    return true;
  }

  /** Takes another row's index parts, to these positions or else to their own. */
  private boolean adopt(@Nullable Row other, @Nullable List<Integer> positions) {
    IndexCodec.Decoded parts = other == null ? null : other.parts();
    for (int i = 0; parts != null && i < parts.values().size(); i++) {
      known.put(positions == null ? i : positions.get(i), parts.values().get(i));
    }
    return parts != null;
  }
}
