package io.mibridge.mapping.read;

import io.mibridge.mapping.value.Value;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The selected leaves of one entry, by slot. It does not change once its evaluation has ended. */
public final class Entry {
  /** Names an entry within one query. */
  public record Id(Selection selection, List<String> keys) {
    // Each row of each poll is looked up by this, and a record's own methods are slower.
    @Override
    public boolean equals(Object other) {
      return other instanceof Id id && selection.equals(id.selection) && keys.equals(id.keys);
    }

    @Override
    public int hashCode() {
      int hash = selection.hashCode();
      for (int i = 0; i < keys.size(); i++) {
        hash = hash * 31 + keys.get(i).hashCode();
      }
      return hash;
    }
  }

  private final Id id;
  private final @Nullable Value[] values;
  private final long[] times;
  private @Nullable BitSet stale;

  public Entry(Id id) {
    this.id = id;
    this.values = new Value[id.selection().leaves().size()];
    this.times = new long[values.length];
  }

  public Id id() {
    return id;
  }

  public Selection selection() {
    return id.selection();
  }

  public List<String> keys() {
    return id.keys();
  }

  public int slots() {
    return values.length;
  }

  public @Nullable Value value(int slot) {
    return values[slot];
  }

  /** When the value was read, in Unix nanoseconds. */
  public long time(int slot) {
    return times[slot];
  }

  /** Whether the last answer for this leaf was unreadable, so that its value is an earlier one. */
  public boolean isStale(int slot) {
    return stale != null && stale.get(slot);
  }

  /** The value, unless it is stale. */
  public @Nullable Value current(int slot) {
    return isStale(slot) ? null : values[slot];
  }

  public void set(int slot, @Nullable Value value, long time) {
    values[slot] = value;
    times[slot] = time;
  }

  void markStale(int slot) {
    if (stale == null) {
      stale = new BitSet();
    }
    stale.set(slot);
  }
}
