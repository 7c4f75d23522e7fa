package io.mibridge.gateway.set;

import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Undo;
import java.util.List;

/** A change of which something may have reached the device. */
record Sent(Change change, Undo.Progress progress) {
  static List<Sent> all(List<Change> changes, Undo.Progress progress) {
    return changes.stream().map(change -> new Sent(change, progress)).toList();
  }

  static List<Change> changes(List<Sent> sent) {
    return sent.stream().map(Sent::change).toList();
  }
}
