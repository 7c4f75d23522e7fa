package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The instances of one context: a shared image under this device's own changes. Changes made here
 * pass no checks and cause no traps. Every method holds the device's lock.
 */
public final class Store {
  private final Device device;
  private final Image image;
  private final NavigableMap<Oid, Optional<Cell>> changes = new TreeMap<>();
  private final List<Subtree> subtrees = new ArrayList<>(0);

  Store(Device device, Image image) {
    this.device = device;
    this.image = image;
  }

  public @Nullable SnmpValue get(Oid oid) {
    return get(oid, device.ticks());
  }

  public @Nullable Cell cell(Oid oid) {
    synchronized (device) {
      Optional<Cell> changed = changes.get(oid);
      if (changed != null) {
        return changed.orElse(null);
      }
      int position = image.find(oid);
      return position < 0 ? null : image.cell(position);
    }
  }

  public void put(Oid oid, SnmpValue value) {
    put(oid, new Cell.Fixed(value));
  }

  public void put(Oid oid, Cell cell) {
    synchronized (device) {
      changes.put(oid, Optional.of(cell));
    }
  }

  /** Removes the stored instance with this OID, and all under it. */
  public void remove(Oid prefix) {
    synchronized (device) {
      for (Oid oid : cells(prefix).keySet()) {
        removeInstance(oid);
      }
    }
  }

  /** Removes the row with this index from every column under a table's entry. */
  public void removeRow(Oid entry, Oid index) {
    synchronized (device) {
      for (Oid oid : cells(entry).keySet()) {
        if (oid.length() > entry.length() && oid.continuesWith(entry.length() + 1, index)) {
          removeInstance(oid);
        }
      }
    }
  }

  public void mount(Subtree subtree) {
    synchronized (device) {
      subtrees.add(subtree);
    }
  }

  /** A copy of what is stored at or under an OID. Mounted subtrees are left out. */
  public SortedMap<Oid, Cell> cells(Oid prefix) {
    SortedMap<Oid, Cell> found = new TreeMap<>();
    synchronized (device) {
      int start = image.find(prefix);
      for (int i = start < 0 ? -start - 1 : start;
          i < image.size() && image.oid(i).startsWith(prefix);
          i++) {
        found.put(image.oid(i), image.cell(i));
      }
      for (Map.Entry<Oid, Optional<Cell>> change : changes.tailMap(prefix).entrySet()) {
        if (!change.getKey().startsWith(prefix)) {
          break;
        }
        found.compute(change.getKey(), (oid, old) -> change.getValue().orElse(null));
      }
    }
    return found;
  }

  /** The present values of {@link #cells}. */
  public SortedMap<Oid, SnmpValue> snapshot(Oid prefix) {
    long ticks = device.ticks();
    SortedMap<Oid, SnmpValue> values = new TreeMap<>();
    cells(prefix).forEach((oid, cell) -> values.put(oid, cell.at(ticks)));
    return values;
  }

  /** Everything stored that does not move with the clock: what a SET and its undo can touch. */
  public SortedMap<Oid, SnmpValue> fixedValues() {
    SortedMap<Oid, SnmpValue> values = new TreeMap<>();
    cells(Oid.EMPTY)
        .forEach(
            (oid, cell) -> {
              if (cell instanceof Cell.Fixed fixed) {
                values.put(oid, fixed.value());
              }
            });
    return values;
  }

  void removeInstance(Oid oid) {
    if (image.find(oid) < 0) {
      changes.remove(oid);
    } else {
      changes.put(oid, Optional.empty());
    }
  }

  @Nullable SnmpValue get(Oid oid, long ticks) {
    synchronized (device) {
      Cell cell = cell(oid);
      SnmpValue value = cell == null ? null : cell.at(ticks);
      for (int i = 0; value == null && i < subtrees.size(); i++) {
        value = subtrees.get(i).get(oid);
      }
      return value;
    }
  }

  @Nullable VarBind next(Oid after, long ticks) {
    VarBind first = nextStored(after, ticks);
    for (Subtree subtree : subtrees) {
      VarBind computed = subtree.next(after);
      if (computed != null && (first == null || computed.oid().compareTo(first.oid()) < 0)) {
        first = computed;
      }
    }
    return first;
  }

  private @Nullable VarBind nextStored(Oid after, long ticks) {
    int position = image.find(after);
    position = position < 0 ? -position - 1 : position + 1;
    for (var change = changes.higherEntry(after);
        change != null;
        change = changes.higherEntry(change.getKey())) {
      if (position < image.size() && image.oid(position).compareTo(change.getKey()) < 0) {
        break;
      }
      if (change.getValue().isPresent()) {
        return new VarBind(change.getKey(), change.getValue().get().at(ticks));
      }
      // Only instances of the image are marked as removed, so this is the one at the position.
      position++;
    }
    return position < image.size()
        ? new VarBind(image.oid(position), image.cell(position).at(ticks))
        : null;
  }

  void restart(boolean forgetChanges) {
    if (forgetChanges) {
      changes.clear();
    }
    cells(Oid.EMPTY)
        .forEach(
            (oid, cell) -> {
              if (cell instanceof Cell.Moving moving && !moving.equals(moving.reset(0))) {
                put(oid, moving.reset(0));
              }
            });
  }
}
