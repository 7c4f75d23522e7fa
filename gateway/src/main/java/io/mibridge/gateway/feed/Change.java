package io.mibridge.gateway.feed;

import io.mibridge.mapping.read.Doubts;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.BitSet;
import java.util.List;

/**
 * What to tell a subscriber about one entry. Nothing in it is changed after it is made.
 *
 * @param updates the slots whose values in {@code entry} are to be sent
 * @param deletes the slots that had a value and now have none
 * @param gone whether nothing is left of the entry, nor below it
 * @param time of the deletes, in Unix nanoseconds
 * @param duplicates for each slot, how many earlier values this one stands for; empty for none
 */
public record Change(
    Entry entry,
    BitSet updates,
    BitSet deletes,
    boolean gone,
    long time,
    List<Integer> duplicates) {
  static final BitSet NO_SLOTS = new BitSet(0);

  /** All current values of an entry. */
  public static Change of(Entry entry) {
    BitSet slots = new BitSet(entry.slots());
    for (int slot = 0; slot < entry.slots(); slot++) {
      if (entry.current(slot) != null) {
        slots.set(slot);
      }
    }
    return new Change(entry, slots, NO_SLOTS, false, 0, List.of());
  }

  /** An entry has lost its last value. It is not gone while one of {@code left} lies below it. */
  static Change gone(Entry.Id id, BitSet slots, long time, List<Entry> left) {
    SchemaNode list = id.selection().entry();
    boolean gone = !hasListBelow(list) || left.stream().noneMatch(entry -> isBelow(entry, id));
    return new Change(new Entry(id), NO_SLOTS, slots, gone, time, List.of());
  }

  private static boolean hasListBelow(SchemaNode node) {
    return node.children().stream().anyMatch(child -> child.isList() || hasListBelow(child));
  }

  private static boolean isBelow(Entry entry, Entry.Id parent) {
    int keys = parent.keys().size();
    return entry.keys().size() > keys
        && entry.keys().subList(0, keys).equals(parent.keys())
        && entry.selection().entry().lineage().contains(parent.selection().entry());
  }

  /** This change without the deletes of what could merely not be read. */
  Change unless(Doubts doubts) {
    BitSet certain = doubts.certain(entry.id(), deletes, ValueTracker.present(entry).isEmpty());
    return new Change(entry, updates, certain, gone && certain.equals(deletes), time, duplicates);
  }

  public boolean isEmpty() {
    return updates.isEmpty() && deletes.isEmpty();
  }

  public int duplicates(int slot) {
    return duplicates.isEmpty() ? 0 : duplicates.get(slot);
  }

  /** One change that leaves a subscriber where this one and then {@code later} would. */
  public Change then(Change later) {
    Entry merged = new Entry(entry.id());
    BitSet updated = (BitSet) updates.clone();
    updated.andNot(later.deletes);
    updated.or(later.updates);
    BitSet deleted = (BitSet) deletes.clone();
    deleted.or(later.deletes);
    deleted.andNot(later.updates);
    Integer[] skipped = new Integer[entry.slots()];
    for (int slot = 0; slot < skipped.length; slot++) {
      Entry from = later.updates.get(slot) ? later.entry : entry;
      merged.set(slot, from.value(slot), from.time(slot));
      boolean replaced = updates.get(slot) && later.updates.get(slot);
      skipped[slot] = updated.get(slot) ? duplicates(slot) + (replaced ? 1 : 0) : 0;
    }
    return new Change(
        merged, updated, deleted, later.gone, Math.max(time, later.time), List.of(skipped));
  }
}
