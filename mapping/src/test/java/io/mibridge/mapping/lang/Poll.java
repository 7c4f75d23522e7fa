package io.mibridge.mapping.lang;

import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What one poll of an {@link Agent} gave, as text.
 *
 * @param asked the columns walked, as {@code ifName}, and the cells got, as {@code ifName.1}
 */
record Poll(Evaluation evaluation, Set<String> asked) {
  Map<String, String> leaves() {
    Map<String, String> leaves = new TreeMap<>();
    for (Entry entry : evaluation.entries()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        Value value = entry.current(slot);
        if (value != null) {
          leaves.put(
              entry.selection().leaves().get(slot).path(entry.keys()).toString(), value.text());
        }
      }
    }
    return leaves;
  }

  /** Each leaf as its keys and its value, such as {@code eth1 0: UP}, in order of path. */
  List<String> rows() {
    return leaves().entrySet().stream()
        .map(
            leaf ->
                leaf.getKey().replaceAll("(?:^|])[^=]*=", " ").replaceFirst("].*", "").strip()
                    + ": "
                    + leaf.getValue())
        .toList();
  }

  List<String> values() {
    return List.copyOf(leaves().values());
  }

  List<String> drops() {
    return evaluation.drops().keySet().stream().map(it -> it.reason().toString()).sorted().toList();
  }

  Set<String> used() {
    return describe(evaluation.used());
  }

  static Set<String> describe(ReadPlan plan) {
    Set<String> reads = new TreeSet<>();
    plan.walks().forEach(id -> reads.add(id.object().name()));
    plan.cells().forEach((id, all) -> all.forEach(at -> reads.add(id.object().name() + "." + at)));
    return reads;
  }
}
