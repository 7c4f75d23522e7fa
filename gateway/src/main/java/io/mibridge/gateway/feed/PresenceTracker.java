package io.mibridge.gateway.feed;

import io.mibridge.mapping.read.Entry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** For plain samples, which send every value: it keeps only which leaves exist, for deletes. */
final class PresenceTracker implements Tracker {
  private Entry.Id[] ids = {};
  private BitSet[] slots = {};

  @Override
  public List<Change> advance(List<Entry> entries, boolean everything, long now) {
    if (!hasSameEntries(entries)) {
      return realign(entries, now);
    }
    List<Change> changes = new ArrayList<>(entries.size());
    for (int i = 0; i < ids.length; i++) {
      Entry entry = entries.get(i);
      Change change = Change.of(entry);
      if (!change.updates().equals(slots[i])) {
        BitSet present = ValueTracker.present(entry);
        BitSet deletes = (BitSet) slots[i].clone();
        deletes.andNot(present);
        change = new Change(entry, change.updates(), deletes, false, now, List.of());
        // Most rows have the same leaves, and so can share one set.
        slots[i] = i > 0 && present.equals(slots[i - 1]) ? slots[i - 1] : present;
      }
      if (!change.isEmpty()) {
        changes.add(change);
      }
    }
    return changes;
  }

  private boolean hasSameEntries(List<Entry> entries) {
    if (entries.size() != ids.length) {
      return false;
    }
    for (int i = 0; i < ids.length; i++) {
      if (!ids[i].equals(entries.get(i).id())) {
        return false;
      }
    }
    return true;
  }

  private List<Change> realign(List<Entry> entries, long now) {
    Map<Entry.Id, BitSet> before = new LinkedHashMap<>();
    for (int i = 0; i < ids.length; i++) {
      before.put(ids[i], slots[i]);
    }
    ids = entries.stream().map(Entry::id).toArray(Entry.Id[]::new);
    slots = new BitSet[ids.length];
    for (int i = 0; i < ids.length; i++) {
      BitSet known = before.remove(ids[i]);
      slots[i] = known == null ? Change.NO_SLOTS : known;
    }
    List<Change> changes = new ArrayList<>();
    before.forEach((id, had) -> changes.add(Change.gone(id, had, now, entries)));
    changes.addAll(advance(entries, true, now));
    return changes;
  }
}
