package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.mapping.data.Column;
import io.mibridge.mapping.data.ColumnId;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Counts texts and addresses that differ in walk after walk. Some agents garble a column in GETBULK
 * replies with no error, and each such value would be a false change to a subscriber.
 */
final class Flicker {
  private static final int PLAUSIBLE_RUN = 3;

  private final DeviceStats stats;

  /** For each column, the rows that changed in its last walk, and in how many walks in a row. */
  private final Map<ColumnId, Map<Oid, Integer>> runs = new HashMap<>(0);

  Flicker(DeviceStats stats) {
    this.stats = stats;
  }

  void watch(ColumnId id, Column before, Column walked) {
    if (walked.size() == 0 || !(walked.value(0) instanceof SnmpValue.Binary) || isClock(id)) {
      return;
    }
    Map<Oid, Integer> old = Objects.requireNonNullElse(runs.remove(id), Map.of());
    if (!before.hasSameIndexes(walked)) {
      return;
    }
    for (int i = 0; i < walked.size(); i++) {
      if (!walked.value(i).equals(before.value(i))) {
        int run = old.getOrDefault(walked.index(i), 0) + 1;
        runs.computeIfAbsent(id, key -> new HashMap<>()).put(walked.index(i), run);
        if (run > PLAUSIBLE_RUN) {
          stats.count(DeviceStats.Counter.IMPLAUSIBLE_CHANGES);
        }
      }
    }
  }

  private static boolean isClock(ColumnId id) {
    return id.object().requireSyntax().is("DateAndTime");
  }
}
