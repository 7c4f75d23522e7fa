package io.mibridge.mapping.read;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns columns into entries. */
public final class Evaluator {
  private final Reading reading;
  private final Doubts doubts = new Doubts();
  private final Map<Entry.Id, Entry> entries = new LinkedHashMap<>();

  private final List<Search> searches = new ArrayList<>();

  private final Set<DroppedRow> dropped = new HashSet<>();

  /** A row counts once, however many lists it would have filled. */
  private record DroppedRow(ColumnId table, Oid index) {}

  /** A source whose rows were picked by names that may have come from the cache. */
  private record Search(Binding binding, String context, String instance) {}

  private Evaluator(DeviceView device) {
    reading = new Reading(device);
  }

  public static Evaluation evaluate(List<Selection> selections, DeviceView device) {
    return run(
        device,
        evaluator -> {
          for (Selection selection : selections) {
            selection.bindings().forEach(binding -> evaluator.source(selection, binding));
          }
          evaluator.lookForNewRows();
        });
  }

  /** Evaluates some rows of a selection whose only source {@link Source.Trait#STREAMS}. */
  public static Evaluation evaluateRows(Selection selection, List<Oid> rows, DeviceView device) {
    return run(
        device,
        evaluator -> evaluator.new Pass(selection, selection.bindings().get(0)).rows(rows, 0, 0));
  }

  private static Evaluation run(DeviceView device, Consumer<Evaluator> work) {
    Evaluator evaluator = new Evaluator(device);
    work.accept(evaluator);
    Reading done = evaluator.reading;
    return new Evaluation(
        List.copyOf(evaluator.entries.values()),
        done.missing(),
        done.used(),
        done.touched(),
        done.drops(),
        evaluator.doubts);
  }

  private void source(Selection selection, Binding binding) {
    Map<String, String> contexts = new LinkedHashMap<>(Map.of(NetworkInstanceName.DEFAULT, ""));
    if (binding.source().is(Source.Trait.PER_CONTEXT)) {
      contexts.putAll(reading.device().traits().contexts());
    }
    contexts.forEach(
        (instance, context) -> {
          reading.enterContext(context, instance);
          reading.mode(Reading.NAMING);
          if (binding.wantsInstance(instance)
              && binding.source().guard().holds(Row.ofScalars(), reading)) {
            new Pass(selection, binding).run();
          }
        });
  }

  /** A key that no source knows may name a row that is newer than the cached names. */
  private void lookForNewRows() {
    if (searches.isEmpty() || reading.misses() > 0) {
      return;
    }
    Set<KeyFilter> found = new HashSet<>();
    for (Entry.Id id : entries.keySet()) {
      id.selection().parts().stream()
          .map(Selection.Part::keys)
          .filter(filter -> filter.allows(id.keys()))
          .forEach(found::add);
    }
    reading.mode(0);
    for (Search search : searches) {
      if (!found.containsAll(search.binding().filters())) {
        reading.enterContext(search.context(), search.instance());
        search.binding().source().table().exists().forEach(column -> reading.walk(column, false));
      }
    }
  }

  /** One source in one context. */
  private final class Pass {
    private final Selection selection;
    private final Binding binding;
    private final Source source;
    private final Table table;
    private final Set<Entry.Id> given = new HashSet<>();

    /** By slot, the columns that need no evaluating, and the current row's place in them. */
    private @Nullable Column @Nullable [] plain;

    private int position;
    private long lastTime = Column.NEVER;
    private long lastEpoch;

    Pass(Selection selection, Binding binding) {
      this.selection = selection;
      this.binding = binding;
      this.source = binding.source();
      this.table = source.table();
    }

    void run() {
      int before = reading.misses();
      List<Oid> named = binding.namedRows();
      if (named != null) {
        rows(named, Reading.SPARSE, Reading.SPARSE);
        if (given.size() == named.size() || !binding.hasOtherSpellings()) {
          return;
        }
      }
      if (reading.misses() != before) {
        return;
      }
      reading.mode(0);
      int failures = reading.failures();
      List<Oid> all = table.rows(reading, binding.leadingColumns());
      if (all.isEmpty() && reading.failures() != failures) {
        doubts.rows(selection);
      }
      if (named != null) {
        all = all.stream().filter(index -> !named.contains(index)).toList();
      }
      @Nullable RowName[] names = RowNames.of(source, all, reading);
      if (names == null) {
        rows(all, 0, Reading.SPARSE);
      } else {
        plain = binding.plainNumbers(all, reading);
        for (position = 0; position < names.length; position++) {
          reading.beginRow(all.get(position));
          fill(names[position], new Row(table, all.get(position)), Reading.SPARSE);
        }
      }
      if (binding.isPicky() && !table.exists().isEmpty()) {
        searches.add(new Search(binding, reading.context(), reading.networkInstance()));
      }
    }

    /**
     * Evaluates rows.
     *
     * @param keyMode how to read what picks and names a row
     * @param pickedMode how to read a leaf that only some rows want
     */
    void rows(List<Oid> indexes, int keyMode, int pickedMode) {
      for (Oid index : indexes) {
        Row row = new Row(table, index);
        reading.beginRow(index);
        reading.mode(keyMode | Reading.NAMING);
        int failures = reading.failures();
        RowName name = RowName.of(source, row, reading, reason -> dropRow(row, reason));
        if (name == null && reading.failures() != failures) {
          doubts.rows(selection);
        }
        fill(name, row, pickedMode);
      }
    }

    private void fill(@Nullable RowName name, Row row, int pickedMode) {
      BitSet slots = name == null ? null : binding.slotsFor(name.texts());
      if (name != null && slots != null) {
        fill(new Entry.Id(selection, name.texts()), row, name.keys(), slots, pickedMode);
      }
    }

    private void fill(Entry.Id id, Row row, List<Value> keys, BitSet slots, int pickedMode) {
      if (given.contains(id) && !source.is(Source.Trait.MERGES_ROWS)) {
        dropRow(row, Drop.Reason.DUPLICATE_KEY);
        return;
      }
      int before = reading.misses();
      Entry earlier = entries.get(id);
      Entry entry = earlier == null ? new Entry(id) : earlier;
      long evidenceTime = Column.NEVER;
      // Values that rest on no cell of their own count only once the row is known to exist.
      @Nullable Value[] untimed = null;
      for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
        Value known = entry.value(slot);
        if (known != null && !(known instanceof Value.Many && given.contains(id))) {
          continue;
        }
        Column counters = plain == null ? null : plain[slot];
        if (counters != null) {
          evidenceTime = counters.readAt(position);
          reading.sawRow(evidenceTime);
          put(entry, slot, new Value.UInt(counters.number(position)), evidenceTime, false);
          continue;
        }
        MappedLeaf leaf = binding.leaf(slot);
        reading.mode(binding.isWantedInEveryRow(slot) ? 0 : pickedMode);
        int failures = reading.failures();
        Value value =
            leaf == null
                ? keys.get(binding.keyPosition(slot))
                : selection.inModels(leaf.evaluate(row, reading));
        if (value == null) {
          if (reading.failures() != failures) {
            doubts.leaf(id, slot);
          }
          continue;
        }
        if (leaf == null || reading.valueTime() == Column.NEVER) {
          untimed = untimed == null ? new Value[entry.slots()] : untimed;
          untimed[slot] = value;
        } else {
          evidenceTime = reading.valueTime();
          put(entry, slot, value, evidenceTime, reading.isStale());
        }
      }
      long rowTime = Column.NEVER;
      if (untimed != null && reading.misses() == before) {
        reading.mode(binding.isPicky() ? pickedMode : 0);
        rowTime = confirm(row, evidenceTime);
        for (int slot = 0; slot < untimed.length && rowTime != Column.NEVER; slot++) {
          Value value = untimed[slot];
          if (value != null) {
            put(entry, slot, value, rowTime, reading.isStale());
          }
        }
      }
      if (evidenceTime != Column.NEVER || rowTime != Column.NEVER) {
        entries.put(id, entry);
        given.add(id);
      } else if (earlier != null) {
        given.add(id);
      }
    }

    /** When the device showed that the row gives an entry; NEVER if it has not. */
    private long confirm(Row row, long evidenceTime) {
      reading.beginValue(source.entry());
      if (source.evidence().isEmpty()) {
        if (reading.rowTime() == Column.NEVER) {
          table.confirm(row, reading);
        }
        // A row whose every answer was unreadable is still there, as of its last readable one.
        return reading.rowTime() != Column.NEVER ? reading.rowTime() : reading.valueTime();
      }
      int before = reading.misses();
      long time = evidenceTime;
      for (Expr evidence : source.evidence()) {
        if (time == Column.NEVER && reading.misses() == before) {
          reading.beginValue(source.entry());
          time = evidence.evaluate(row, reading) == null ? Column.NEVER : reading.valueTime();
        }
      }
      return time;
    }

    private void put(Entry entry, int slot, Value value, long time, boolean stale) {
      Value merged = value;
      if (entry.value(slot) instanceof Value.Many known) {
        merged =
            new Value.Many(
                Stream.concat(known.members().stream(), Value.membersOf(value).stream())
                    .distinct()
                    .toList());
      }
      if (time != lastTime) {
        lastTime = time;
        lastEpoch = reading.device().toEpoch(time);
      }
      entry.set(slot, merged, lastEpoch);
      if (stale) {
        entry.markStale(slot);
      }
    }

    private void dropRow(Row row, Drop.Reason reason) {
      MibObject entry = table.entry();
      if (entry != null
          && !source.is(Source.Trait.IMPLIED)
          && dropped.add(new DroppedRow(new ColumnId(reading.context(), entry), row.index()))) {
        reading.drop(reason, entry.qualifiedName());
      }
    }
  }
}
