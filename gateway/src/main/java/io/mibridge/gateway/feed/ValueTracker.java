package io.mibridge.gateway.feed;

import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** For feeds that send only changes: it keeps each leaf's last value. */
final class ValueTracker implements Tracker {
  private Map<Entry.Id, Entry> told = new LinkedHashMap<>();

  @Override
  public List<Change> advance(List<Entry> entries, boolean everything, long now) {
    Map<Entry.Id, Entry> before = told;
    told = new LinkedHashMap<>();
    List<Change> updated = new ArrayList<>();
    for (Entry entry : entries) {
      Change change = compare(before.remove(entry.id()), entry, everything, now);
      told.put(entry.id(), change.entry());
      if (!change.isEmpty()) {
        updated.add(change);
      }
    }
    List<Change> changes = new ArrayList<>();
    before.forEach((id, entry) -> changes.add(Change.gone(id, present(entry), now, entries)));
    changes.addAll(updated);
    return changes;
  }

  /** The changes in some entries. The others stay as they were. */
  List<Change> replace(List<Entry> entries, long now) {
    List<Change> changes = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      Change change = compare(told.get(entry.id()), entry, false, now);
      told.put(entry.id(), change.entry());
      if (!change.isEmpty()) {
        changes.add(change);
      }
    }
    return changes;
  }

  /** The changes among some values of known entries. What is left out is not taken to be gone. */
  List<Change> amend(List<Entry> partial, long now) {
    List<Entry> completed = new ArrayList<>();
    for (Entry entry : partial) {
      Entry old = told.get(entry.id());
      if (old != null) {
        Entry whole = new Entry(entry.id());
        for (int slot = 0; slot < entry.slots(); slot++) {
          Entry from = entry.value(slot) == null ? old : entry;
          whole.set(slot, from.value(slot), from.time(slot));
        }
        completed.add(whole);
      }
    }
    return replace(completed, now);
  }

  static BitSet present(Entry entry) {
    BitSet slots = new BitSet(entry.slots());
    for (int slot = 0; slot < entry.slots(); slot++) {
      slots.set(slot, entry.value(slot) != null);
    }
    return slots;
  }

  private static Change compare(@Nullable Entry old, Entry entry, boolean everything, long now) {
    BitSet updates = new BitSet();
    BitSet deletes = new BitSet();
    Entry stamped = entry;
    for (int slot = 0; slot < entry.slots(); slot++) {
      Value value = entry.value(slot);
      Value before = old == null ? null : old.value(slot);
      deletes.set(slot, value == null && before != null);
      updates.set(slot, value != null && (everything || !value.equals(before)));
      // A leaf that falls back on an older cell must not go back in time: caches would drop it.
      if (old != null && value != null) {
        long earliest = old.time(slot) + (value.equals(before) ? 0 : 1);
        if (entry.time(slot) < earliest) {
          stamped = stamped.equals(entry) ? copy(entry) : stamped;
          stamped.set(slot, value, earliest);
        }
      } else if (old != null && (before != null || old.time(slot) > 0)) {
        // A missing leaf keeps the time of its delete, for when it returns.
        stamped = stamped.equals(entry) ? copy(entry) : stamped;
        stamped.set(slot, null, before != null ? now : old.time(slot));
      }
    }
    return new Change(stamped, updates, deletes, false, now, List.of());
  }

  private static Entry copy(Entry entry) {
    Entry copy = new Entry(entry.id());
    for (int slot = 0; slot < entry.slots(); slot++) {
      copy.set(slot, entry.value(slot), entry.time(slot));
    }
    return copy;
  }
}
