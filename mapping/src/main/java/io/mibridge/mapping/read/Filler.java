package io.mibridge.mapping.read;

import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.expr.Row;
import io.mibridge.mapping.value.Value;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the leaves of one scan's rows into entries. What an earlier scan put there stays. */
final class Filler {
  private final Scan scan;
  private final Source source;
  private final Reading reading;
  private final Map<Entry.Id, Entry> entries;
  private final Doubts doubts;
  private final int pickedMode;
  private final Set<Entry.Id> given = new HashSet<>();
  private long lastTime = Column.NEVER;
  private long lastEpoch;

  /**
   * Fills {@code entries}, and notes in {@code doubts} what could not be read.
   *
   * @param pickedMode how to read a leaf that only some rows want
   */
  Filler(Scan scan, Reading reading, Map<Entry.Id, Entry> entries, Doubts doubts, int pickedMode) {
    this.scan = scan;
    this.source = scan.binding().source();
    this.reading = reading;
    this.entries = entries;
    this.doubts = doubts;
    this.pickedMode = pickedMode;
  }

  /** How many entries this scan's rows have given. */
  int given() {
    return given.size();
  }

  /**
   * Fills the entry of the reading's current row.
   *
   * @param plain by slot, the columns that need no evaluating; null if there are none
   * @param position the row's place in those
   * @return false if an earlier row has the same keys, so that this one is left out
   */
  boolean fill(
      Entry.Id id,
      Row row,
      RowName name,
      BitSet slots,
      @Nullable Column @Nullable [] plain,
      int position) {
    boolean merges = given.contains(id);
    if (merges && !source.is(Source.Trait.MERGES_ROWS)) {
      return false;
    }
    Binding binding = scan.binding();
    int before = reading.misses();
    Entry earlier = entries.get(id);
    Entry entry = earlier == null ? new Entry(id) : earlier;
    long evidenceTime = Column.NEVER;
    // Values that rest on no cell of their own count only once the row is known to exist.
    @Nullable Value[] untimed = null;
    for (int slot = slots.nextSetBit(0); slot >= 0; slot = slots.nextSetBit(slot + 1)) {
      Value known = entry.value(slot);
      if (known != null && !(known instanceof Value.Many && merges)) {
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
              ? name.keys().get(binding.keyPosition(slot))
              : scan.selection().inModels(leaf.evaluate(row, reading));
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
    if (evidenceTime != Column.NEVER || rowTime != Column.NEVER || earlier != null) {
      entries.put(id, entry);
      given.add(id);
    }
    return true;
  }

  /** When the device showed that the row gives an entry; NEVER if it has not. */
  private long confirm(Row row, long evidenceTime) {
    reading.beginValue(source.entry());
    if (source.evidence().isEmpty()) {
      if (reading.rowTime() == Column.NEVER) {
        source.table().confirm(row, reading);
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
}
