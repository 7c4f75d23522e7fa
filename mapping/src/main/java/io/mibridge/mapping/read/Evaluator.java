package io.mibridge.mapping.read;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.expr.NetworkInstanceName;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns columns into entries. */
public final class Evaluator {
  private final Reading reading;
  private final Doubts doubts = new Doubts();
  private final Map<Entry.Id, Entry> entries = new LinkedHashMap<>();

  /** Scans whose rows were picked by names that may have come from the cache. */
  private final List<Scan> searches = new ArrayList<>();

  private final Set<DroppedRow> dropped = new HashSet<>();
  private final @Nullable Trail trail;

  /** A row counts once, however many lists it would have filled. */
  private record DroppedRow(ColumnId table, Oid index) {}

  private Evaluator(DeviceView device, @Nullable Trail trail) {
    reading = new Reading(device);
    this.trail = trail;
  }

  public static Evaluation evaluate(List<Selection> selections, DeviceView device) {
    return evaluate(selections, device, null);
  }

  /** Evaluates, and fills a new {@code trail}, which is of use only if nothing is missing. */
  public static Evaluation evaluate(
      List<Selection> selections, DeviceView device, @Nullable Trail trail) {
    Evaluator evaluator = new Evaluator(device, trail);
    for (Selection selection : selections) {
      for (Binding binding : selection.bindings()) {
        evaluator.source(selection, binding);
      }
    }
    evaluator.lookForNewRows();
    return evaluator.result();
  }

  /** Evaluates some rows of a selection whose only source {@link Source.Trait#STREAMS}. */
  public static Evaluation evaluateRows(Selection selection, List<Oid> rows, DeviceView device) {
    Evaluator evaluator = new Evaluator(device, null);
    evaluator.new Pass(new Scan(selection, selection.bindings().get(0), "", ""), 0).rows(rows, 0);
    return evaluator.result();
  }

  private Evaluation result() {
    if (trail != null) {
      trail.end(reading, entries.keySet());
    }
    return new Evaluation(
        List.copyOf(entries.values()),
        reading.missing(),
        reading.used(),
        reading.touched(),
        reading.drops(),
        doubts);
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
            new Pass(new Scan(selection, binding, context, instance), Reading.SPARSE).run();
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
    for (Scan search : searches) {
      if (!found.containsAll(search.binding().filters())) {
        search.enter(reading);
        search.binding().source().table().exists().forEach(column -> reading.walk(column, false));
      }
    }
  }

  /** Finds and names the rows of one scan. */
  private final class Pass {
    private final Scan scan;
    private final Selection selection;
    private final Binding binding;
    private final Source source;
    private final Table table;
    private final Filler filler;

    Pass(Scan scan, int pickedMode) {
      this.scan = scan;
      this.selection = scan.selection();
      this.binding = scan.binding();
      this.source = binding.source();
      this.table = source.table();
      this.filler = new Filler(scan, reading, entries, doubts, pickedMode);
    }

    void run() {
      int before = reading.misses();
      List<Oid> named = binding.namedRows();
      if (named != null) {
        rows(named, Reading.SPARSE);
        if (filler.given() == named.size() || !binding.hasOtherSpellings()) {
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
        rows(all, 0);
      } else {
        @Nullable Column[] plain = binding.plainNumbers(all, reading);
        for (int position = 0; position < names.length; position++) {
          reading.beginRow(all.get(position));
          fill(names[position], new Row(table, all.get(position)), plain, position);
        }
      }
      if (binding.isPicky() && !table.exists().isEmpty()) {
        searches.add(scan);
      }
    }

    /**
     * Evaluates rows.
     *
     * @param keyMode how to read what picks and names a row
     */
    void rows(List<Oid> indexes, int keyMode) {
      for (Oid index : indexes) {
        Row row = new Row(table, index);
        reading.beginRow(index);
        reading.mode(keyMode | Reading.NAMING);
        int failures = reading.failures();
        RowName name = RowName.of(source, row, reading, reason -> dropRow(row, reason));
        if (name == null && reading.failures() != failures) {
          doubts.rows(selection);
        }
        fill(name, row, null, 0);
      }
    }

    private void fill(
        @Nullable RowName name, Row row, @Nullable Column @Nullable [] plain, int position) {
      BitSet slots = name == null ? null : binding.slotsFor(name.texts());
      if (name == null || slots == null) {
        return;
      }
      Entry.Id id = new Entry.Id(selection, name.texts());
      if (trail != null) {
        trail.add(id, new Trail.Step(scan, row.index(), name, slots, reading.rowTime()));
      }
      if (!filler.fill(id, row, name, slots, plain, position)) {
        dropRow(row, Drop.Reason.DUPLICATE_KEY);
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
