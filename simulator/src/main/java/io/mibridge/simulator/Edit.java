package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Changes to a store that have not been made yet. */
final class Edit {
  private final Store store;
  private final Map<Oid, Optional<Cell>> changes = new HashMap<>();

  Edit(Store store) {
    this.store = store;
  }

  void put(Oid oid, Cell cell) {
    changes.put(oid, Optional.of(cell));
  }

  void remove(Oid oid) {
    changes.put(oid, Optional.empty());
  }

  /** Makes the changes, and returns those that take them back. */
  Edit apply() {
    Edit undo = new Edit(store);
    changes.forEach(
        (oid, cell) -> {
          undo.changes.put(oid, Optional.ofNullable(store.cell(oid)));
          cell.ifPresentOrElse(present -> store.put(oid, present), () -> store.removeInstance(oid));
        });
    return undo;
  }
}
