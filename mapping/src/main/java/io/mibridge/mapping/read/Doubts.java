package io.mibridge.mapping.read;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What an evaluation lacks because it could not be read, and so must not be taken to be gone. */
public final class Doubts {
  private final Map<Entry.Id, BitSet> leaves = new HashMap<>(0);
  private final Set<Selection> rows = new HashSet<>(0);

  public boolean isEmpty() {
    return leaves.isEmpty() && rows.isEmpty();
  }

  /** Those of an entry's missing slots that are known to have no value. */
  public BitSet certain(Entry.Id id, BitSet missing, boolean wholeEntry) {
    BitSet certain = new BitSet();
    if (!wholeEntry || !rows.contains(id.selection())) {
      certain.or(missing);
      certain.andNot(leaves.getOrDefault(id, new BitSet(0)));
    }
    return certain;
  }

  void leaf(Entry.Id id, int slot) {
    leaves.computeIfAbsent(id, key -> new BitSet()).set(slot);
  }

  /** Rows could not be listed or named. */
  void rows(Selection selection) {
    rows.add(selection);
  }
}
