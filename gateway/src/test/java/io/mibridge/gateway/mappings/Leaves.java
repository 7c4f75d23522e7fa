package io.mibridge.gateway.mappings;

import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.value.Value;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the built-in mappings make of a device's network instances, as text by path. */
final class Leaves {
  private static final Query ROUTING =
      new Query(
          Recordings.MAPPINGS,
          PathMatcher.match(
              Recordings.MAPPINGS, DataPath.parse("/network-instances"), Integer.MAX_VALUE));

  private Leaves() {}

  /** The leaves whose path contains {@code part}. */
  static SortedMap<String, String> of(RecordedView device, String part) {
    SortedMap<String, String> leaves = new TreeMap<>();
    for (Entry entry : Evaluator.evaluate(ROUTING.selections(), device).entries()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        Value value = entry.current(slot);
        String path = entry.selection().leaves().get(slot).path(entry.keys()).toString();
        if (value != null && path.contains(part)) {
          leaves.put(path, value.text());
        }
      }
    }
    return leaves;
  }

  /** Of those, the ones that end in {@code end}, by what comes before it. */
  static SortedMap<String, String> ending(Map<String, String> leaves, String end) {
    SortedMap<String, String> found = new TreeMap<>();
    leaves.forEach(
        (path, value) -> {
          if (path.endsWith(end)) {
            found.put(path.substring(0, path.length() - end.length()), value);
          }
        });
    return found;
  }
}
