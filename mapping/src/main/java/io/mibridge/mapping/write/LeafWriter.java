package io.mibridge.mapping.write;

import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The second half of planning: writes leaves into the draft's rows. */
final class LeafWriter {
  /** A leaf in the row of one source. */
  private record Target(Place place, Located entry, MappedLeaf leaf) {
    @Nullable Value read(Reading reading) {
      return leaf.evaluate(entry.row(), reading);
    }
  }

  private record Assigned(Target target, Value value) {}

  private final Draft draft;
  private final Entries entries;
  private final WriteRules rules;
  private final Cascade cascade;
  private final List<Assigned> assigned = new ArrayList<>();

  LeafWriter(Draft draft, Entries entries, WriteRules rules, Cascade cascade) {
    this.cascade = cascade;
    this.draft = draft;
    this.entries = entries;
    this.rules = rules;
  }

  void assign(Place place, Value value) {
    List<Target> targets = targets(place, true);
    if (targets.isEmpty()) {
      targets = targets(place, false).stream().limit(1).toList();
    }
    if (targets.isEmpty()) {
      throw absent(place);
    }
    for (Target target : targets) {
      WriteRules.Reference reference = rules.leaf(target.leaf()).refers();
      if (reference != null) {
        refer(target, reference, value);
      } else if (target.leaf().writable()) {
        write(target, value);
      }
      if (!place.isMib()) {
        assigned.add(new Assigned(target, value));
      }
    }
  }

  private void refer(Target target, WriteRules.Reference reference, Value name) {
    Source source =
        target
            .place()
            .tree()
            .sources(Objects.requireNonNull(rules.listOf(reference.mapping())))
            .stream()
            .filter(it -> it.name().equals(reference.mapping()))
            .findFirst()
            .orElseThrow();
    int key =
        source.entry().keyLeaves().stream()
            .map(SchemaNode::name)
            .toList()
            .lastIndexOf(reference.key());
    List<Located> named =
        entries.find(target.place().tree(), source, KeyFilter.ANY.with(key, name.text()));
    if (named.isEmpty()) {
      throw SetException.invalid(
          target.place(), "no " + source.entry() + " has the name " + Values.show(name));
    }
    Oid index = named.get(0).index();
    for (int part = 0; part < Math.min(reference.columns().size(), index.length()); part++) {
      MibObject column = reference.columns().get(part);
      SnmpValue arc = new SnmpValue.Numeric(column.requireSyntax().type(), index.arc(part));
      put(target, column, target.entry().index(), arc);
    }
  }

  void reset(Place place, boolean omitted) {
    targets(place, true).forEach(target -> reset(target, omitted));
  }

  private void reset(Target target, boolean omitted) {
    Place place = target.place();
    MappedLeaf leaf = target.leaf();
    WriteRules.LeafRule rule = rules.leaf(leaf);
    if (place.isMib() && omitted && resetsWithRow(target)) {
      return;
    }
    if ((omitted && rule.kept()) || Values.same(read(target), null)) {
      return;
    }
    if (rule.unset().isEmpty()) {
      write(target, leaf.reset());
    }
    for (Map.Entry<MibObject, SnmpValue> cell : rule.unset().entrySet()) {
      boolean scalar = cell.getKey().kind() == MibObject.Kind.SCALAR;
      put(
          target,
          cell.getKey(),
          scalar ? Oid.SCALAR_INDEX : target.entry().index(),
          cell.getValue());
    }
  }

  /**
   * Deals with the objects that are not settings: a replace that omits them means an active row.
   */
  private boolean resetsWithRow(Target target) {
    MibObject object = target.leaf().objects().get(0);
    if (RowStatus.isColumn(object)) {
      draft.row(target.entry().id(), target.place().entry()).state = RowState.ACTIVE;
      return true;
    }
    return Allocation.isLock(object)
        || !object.access().isReadable()
        || rules.object(object).effect() == WriteRules.Effect.ACTION;
  }

  /**
   * For each assigned OpenConfig leaf, a step that refuses it unless it reads back in the draft.
   */
  List<Runnable> checks() {
    return assigned.stream().<Runnable>map(it -> () -> check(it.target(), it.value())).toList();
  }

  private void check(Target target, Value value) {
    Value actual = read(target);
    if (Values.same(actual, value)) {
      return;
    }
    if (target.leaf().writable()) {
      boolean refers = rules.leaf(target.leaf()).refers() != null && actual != null;
      throw SetException.invalid(
          target.place(),
          Values.show(value)
              + " would read back as "
              + Values.show(actual)
              + (refers ? ", since the device keeps no other name for it; use that one" : ""));
    }
    // What the agent will put in a new row shows only afterwards.
    DraftRow row =
        target.entry().source().table().entry() == null ? null : draft.find(target.entry().id());
    if (actual != null || row == null || !row.created) {
      throw SetException.invalid(
          target.place(), "it is read-only on this device, which has " + Values.show(actual));
    }
  }

  /** The rows of the first source in which the leaf has a value, or else of the first with any. */
  private List<Target> targets(Place place, boolean writable) {
    List<List<Target>> bySource = new ArrayList<>();
    for (Source source : place.sources()) {
      MappedLeaf leaf = source.leaves().get(place.node());
      if (leaf != null && leaf.writable() == writable) {
        bySource.add(
            entries.find(place.tree(), source, place.filter()).stream()
                .limit(source.is(Source.Trait.MERGES_ROWS) ? Long.MAX_VALUE : 1)
                .map(entry -> new Target(place, entry, leaf))
                .toList());
      }
    }
    bySource.removeIf(List::isEmpty);
    if (bySource.isEmpty()) {
      return Stream.ofNullable(writable && place.isMib() ? extension(place) : null).toList();
    }
    return bySource.stream()
        .filter(rows -> bySource.size() == 1 || read(rows.get(0)) != null)
        .findFirst()
        .orElse(bySource.get(0));
  }

  /**
   * A row that an agent shows only once it is written, in a table that extends a row that exists.
   */
  private @Nullable Target extension(Place place) {
    Source source = place.sources().get(0);
    MibObject table = source.table().entry();
    MappedLeaf leaf = source.leaves().get(place.node());
    List<Oid> named = Entries.named(place.tree(), source, place.filter());
    if (table == null || leaf == null || named == null || named.isEmpty()) {
      return null;
    }
    Oid index = named.get(0);
    MibObject owner = RowId.owner(table);
    boolean possible =
        owner.equals(table)
            ? createsWithoutStatus(table)
            : draft.exists("", Table.of(owner), index);
    return possible ? new Target(place, new Located(source, "", index, place.keys()), leaf) : null;
  }

  /** Tables older than RowStatus make a row when its columns are written. */
  private static boolean createsWithoutStatus(MibObject table) {
    return RowStatus.columnOf(table) == null
        && table.columns().stream()
            .anyMatch(
                column ->
                    column.access() == MibObject.Access.READ_CREATE
                        || column.requireSyntax().is("EntryStatus"));
  }

  private @Nullable Value read(Target target) {
    return draft.<@Nullable Value>reading(target.entry().context(), target::read);
  }

  private void write(Target target, @Nullable Value value) {
    Place place = target.place();
    Inverter.Sink sink =
        new Inverter.Sink() {
          @Override
          public void put(MibObject object, Oid index, SnmpValue raw) {
            LeafWriter.this.put(target, object, index, raw);
          }

          @Override
          public void through(MibObject pointer, Oid index) {
            cascade.provide(target.entry().context(), pointer, index, place);
          }
        };
    try {
      new Inverter(draft, target.entry().context(), !place.isMib(), sink)
          .write(target.leaf().expr(), target.entry().row(), value);
    } catch (Inverter.NoDefault e) {
      throw new SetException(SetException.Kind.PRECONDITION, place + ": " + e.getMessage());
    } catch (IllegalArgumentException e) {
      throw SetException.invalid(place, String.valueOf(e.getMessage()));
    }
  }

  private void put(Target target, MibObject object, Oid index, SnmpValue value) {
    String context = target.entry().context();
    DraftRow row = draft.put(context, object, index, value, target.place());
    row.witnesses.addAll(entries.witnesses(target.entry(), row.id));
    if (RowStatus.isColumn(object)) {
      row.state = RowState.of(value);
      if (row.state == RowState.ABSENT) {
        throw new IllegalArgumentException("a row is destroyed by deleting its entry");
      }
    }
  }

  /** The refusal for a leaf or an entry that no row of the device can hold. */
  SetException absent(Place place) {
    SchemaNode entry = place.node().entry();
    String cause = "the device has no such " + entry.name() + ", and SNMP cannot create it";
    if (!entry.isList() || entries.exists(place)) {
      cause =
          "the device has nothing to hold it; that takes a row or object of "
              + place.sources().stream()
                  .flatMap(source -> Stream.ofNullable(source.leaves().get(place.node())))
                  .flatMap(leaf -> leaf.objects().stream().limit(1))
                  .map(MibObject::qualifiedName)
                  .distinct()
                  .collect(Collectors.joining(" or "));
    }
    return new SetException(SetException.Kind.NOT_FOUND, place + ": " + cause);
  }
}
