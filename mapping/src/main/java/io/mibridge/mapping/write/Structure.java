package io.mibridge.mapping.write;

import io.mibridge.mapping.expr.Constant;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.ObjectValue;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The first half of planning: goes through the edits in order, creates and destroys rows, and notes
 * the last word on each leaf. Leaves are written afterwards, when all rows are in place.
 */
final class Structure {
  private final Draft draft;
  private final Entries entries;
  private final WriteRules rules;
  private final WriteRequest request;
  private final Permit permit;
  private final Map<Place, Intent> intents = new LinkedHashMap<>();
  private final Set<Place> present = new LinkedHashSet<>();
  private final Set<Place> removed = new LinkedHashSet<>();

  Structure(Draft draft, Entries entries, WriteRules rules, WriteRequest request) {
    this.draft = draft;
    this.entries = entries;
    this.rules = rules;
    this.request = request;
    this.permit = request.permit();
  }

  Map<Place, Intent> intents() {
    return intents;
  }

  /** The entries that were named with no leaf, and must exist all the same. */
  Set<Place> present() {
    return present;
  }

  /** The entries that must be gone. */
  Set<Place> removed() {
    return removed;
  }

  void clear(Edit.Clear edit) {
    Set<Place> reset = new HashSet<>();
    Set<Place> fixed = new LinkedHashSet<>();
    for (Source source : edit.tree().sources(edit.entry())) {
      List<SchemaNode> leaves =
          edit.leaves().stream().filter(leaf -> writable(source, leaf) != null).toList();
      boolean configured = source.leaves().keySet().stream().anyMatch(SchemaNode::isConfig);
      if (leaves.isEmpty() && !(edit.whole() && (configured || rules.entry(source).removes()))) {
        continue;
      }
      for (Located row : entries.find(edit.tree(), source, edit.keys())) {
        Place entry = new Place(edit.tree(), edit.entry(), row.keys());
        Set<SchemaNode> kept = kept(edit, row);
        if (edit.whole() && kept == null) {
          if (remove(entry, row)) {
            continue;
          }
          (entry.isMib() || rules.entry(source).resets() ? reset : fixed).add(entry);
        }
        leaves.stream()
            .filter(leaf -> kept == null || !kept.contains(leaf))
            .forEach(leaf -> say(entry.at(leaf), new Intent.Reset(edit.replacing())));
      }
    }
    for (Place entry : fixed) {
      if (removed.contains(entry)) {
        // Another source has removed it, and this one is taken to show the same thing.
        intents.keySet().removeIf(entry::contains);
      } else if (!reset.contains(entry)) {
        throw new SetException(
            SetException.Kind.PRECONDITION, entry + ": SNMP cannot remove this entry");
      }
    }
  }

  /** The leaves that a replace supplies for a row; null if it does not supply the row. */
  private static @Nullable Set<SchemaNode> kept(Edit.Clear edit, Located row) {
    Set<SchemaNode> kept = edit.kept().get(row.keys());
    if (kept != null || edit.tree().origin() != Origin.MIB) {
      return kept;
    }
    for (Map.Entry<List<String>, Set<SchemaNode>> supplied : edit.kept().entrySet()) {
      Place entry = new Place(edit.tree(), edit.entry(), supplied.getKey());
      if (List.of(row.index()).equals(Entries.named(edit.tree(), row.source(), entry.filter()))) {
        return supplied.getValue();
      }
    }
    return null;
  }

  void put(Edit.Put edit) {
    Place entry = edit.entry();
    Map<SchemaNode, Value> leaves = new LinkedHashMap<>(edit.leaves());
    RowStatus status = entry.isMib() ? takeStatus(entry, leaves) : null;
    if (status == RowStatus.DESTROY) {
      Located row = entries.find(entry, entry.sources().get(0));
      if (row != null) {
        remove(entry, row);
      }
      return;
    }
    removed.remove(entry);
    leaves.forEach((leaf, value) -> say(entry.at(leaf), new Intent.Assign(value)));
    if (!entry.node().isList()) {
      return;
    }
    if (leaves.isEmpty()) {
      present.add(entry);
    }
    Located row = ensure(entry, leaves);
    if (row != null) {
      DraftRow drafted = draft.row(row.id(), entry);
      drafted.wanted = true;
      if (!entry.isMib()) {
        entries.claim(row);
      }
      if (status != null) {
        boolean active = status == RowStatus.ACTIVE || status == RowStatus.CREATE_AND_GO;
        drafted.state = active ? RowState.ACTIVE : RowState.INACTIVE;
      }
    }
  }

  /** Takes a RowStatus out of the leaves, since it says what becomes of the whole row. */
  private @Nullable RowStatus takeStatus(Place entry, Map<SchemaNode, Value> leaves) {
    Source source = entry.sources().get(0);
    MibObject column = RowStatus.columnOf(source.table().entry());
    SchemaNode leaf = column == null ? null : entry.node().child(column.name());
    MappedLeaf mapped = leaf == null ? null : source.leaves().get(leaf);
    Value value = leaves.remove(leaf);
    if (mapped == null || value == null || !(mapped.expr() instanceof ObjectValue object)) {
      return null;
    }
    intents.remove(entry.at(mapped.node()));
    try {
      RowStatus status = RowStatus.of(Encoding.encode(object.object(), object.decoder(), value));
      if (status == RowStatus.NOT_READY) {
        throw new IllegalArgumentException("only an agent can make a row notReady");
      }
      return status;
    } catch (IllegalArgumentException e) {
      throw SetException.invalid(entry.at(mapped.node()), String.valueOf(e.getMessage()));
    }
  }

  /** The entry's row in a source that creates rows, made if no source has the entry's leaves. */
  private @Nullable Located ensure(Place entry, Map<SchemaNode, Value> leaves) {
    List<Source> creatable =
        entry.sources().stream().filter(source -> isCreatable(source, entry.isMib())).toList();
    for (Source source : creatable) {
      Located row = entries.find(entry, source);
      if (row != null) {
        return row;
      }
    }
    if (creatable.isEmpty()
        || entry.sources().stream()
            .filter(source -> !source.is(Source.Trait.IMPLIED))
            .filter(source -> source.leaves().keySet().containsAll(leaves.keySet()))
            .anyMatch(source -> entries.find(entry, source) != null)) {
      return null;
    }
    for (Source source : creatable) {
      Expr when = entry.isMib() ? Constant.TRUE : rules.entry(source).creates();
      for (String context : entries.contexts(source, entry.filter())) {
        if (when != null && draft.original(context, it -> when.holds(Row.ofScalars(), it))) {
          permit.require(entry.keyLeaf().node(), entry.filter(), entry);
          Located row =
              new NewRows(draft, entries, rules, entry, source, context)
                  .create(request.leavesOf(entry));
          if (row != null) {
            draft.row(row.id(), entry).witnesses.addAll(entries.witnesses(row, row.id()));
            present.add(entry);
            return row;
          }
        }
      }
    }
    return null;
  }

  private boolean isCreatable(Source source, boolean mib) {
    return mib
        ? RowStatus.columnOf(source.table().entry()) != null
        : rules.entry(source).creates() != null;
  }

  /** False if the row's source has no way to remove an entry. */
  private boolean remove(Place entry, Located row) {
    Map<MibObject, SnmpValue> removal = rules.entry(row.source()).removal();
    if (!rules.entry(row.source()).removes() && !isCreatable(row.source(), entry.isMib())) {
      return false;
    }
    List<Witness> witnesses = entries.witnesses(row, row.id());
    if (removal.isEmpty()) {
      DraftRow gone = new Cascade(draft, rules, permit).destroy(row.id(), entry.toString());
      if (entry.isMib()) {
        row.source().leaves().values().forEach(leaf -> gone.extensions.addAll(leaf.objects()));
      }
    }
    removal.forEach((column, value) -> draft.put(row.context(), column, row.index(), value, entry));
    draft.row(row.id(), entry).witnesses.addAll(witnesses);
    entries.claimed().remove(row);
    intents.keySet().removeIf(entry::contains);
    present.removeIf(entry::contains);
    removed.add(entry);
    return true;
  }

  private void say(Place leaf, Intent intent) {
    intents.remove(leaf);
    intents.put(leaf, intent);
  }

  /** How a source writes a leaf; null if it does not. */
  static @Nullable MappedLeaf writable(Source source, SchemaNode leaf) {
    MappedLeaf mapped = source.leaves().get(leaf);
    return mapped != null && mapped.writable() ? mapped : null;
  }
}
