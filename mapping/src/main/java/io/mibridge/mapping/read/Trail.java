package io.mibridge.mapping.read;

import io.mibridge.mapping.data.CellId;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which rows went into each entry of one evaluation, so that a changed cell costs its own entries
 * and not the whole table. It holds until any value changes that it is not told of.
 */
public final class Trail {
  /** One row on its way into an entry, after it was named. */
  record Step(Scan scan, Oid index, RowName name, BitSet slots, long rowTime) {}

  private final Map<Entry.Id, List<Step>> steps = new HashMap<>();
  private final Map<Oid, List<Entry.Id>> entriesByIndex = new HashMap<>();
  private final Set<ColumnId> shared = new HashSet<>();
  private Set<ColumnId> touched = Set.of();
  private Set<Entry.Id> given = Set.of();

  void add(Entry.Id id, Step step) {
    steps.computeIfAbsent(id, key -> new ArrayList<>(1)).add(step);
    entriesByIndex.computeIfAbsent(step.index(), key -> new ArrayList<>(1)).add(id);
  }

  void end(Reading reading, Set<Entry.Id> entries) {
    touched = reading.touched();
    shared.addAll(reading.shared());
    given = Set.copyOf(entries);
  }

  /**
   * The entries that rest on some cells, now that those have other values. Null if only a whole
   * evaluation can tell: other rows rest on their columns too, an entry comes or goes, or something
   * must be read first.
   */
  public @Nullable List<Entry> revisit(List<CellId> changed, DeviceView device) {
    Set<Entry.Id> ids = new LinkedHashSet<>(2);
    for (CellId cell : changed) {
      if (shared.contains(cell.column())) {
        return null;
      }
      ids.addAll(entriesByIndex.getOrDefault(cell.index(), List.of()));
    }
    Reading reading = new Reading(device);
    Doubts doubts = new Doubts();
    List<Entry> entries = new ArrayList<>(ids.size());
    for (Entry.Id id : ids) {
      Entry entry = refill(id, reading, doubts);
      if ((entry != null) != given.contains(id)) {
        return null;
      } else if (entry != null) {
        entries.add(entry);
      }
    }
    // The new value may have led a mapping down another branch.
    shared.addAll(reading.shared());
    boolean plain =
        reading.misses() == 0 && doubts.isEmpty() && touched.containsAll(reading.touched());
    return plain ? entries : null;
  }

  @SuppressWarnings("ReferenceEquality") // An evaluation makes each scan once.
  private @Nullable Entry refill(Entry.Id id, Reading reading, Doubts doubts) {
    Map<Entry.Id, Entry> filled = new HashMap<>(2);
    Scan scan = null;
    Filler filler = null;
    for (Step step : steps.getOrDefault(id, List.of())) {
      if (filler == null || step.scan() != scan) {
        scan = step.scan();
        scan.enter(reading);
        filler = new Filler(scan, reading, filled, doubts, Reading.SPARSE);
      }
      reading.beginRow(step.index());
      reading.sawRow(step.rowTime());
      Row row = new Row(step.scan().binding().source().table(), step.index());
      filler.fill(id, row, step.name(), step.slots(), null, 0);
    }
    return filled.get(id);
  }
}
