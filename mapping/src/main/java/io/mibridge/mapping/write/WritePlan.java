package io.mibridge.mapping.write;

import io.mibridge.mapping.data.DeviceView;
import io.mibridge.mapping.data.ReadPlan;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.value.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a Set writes, in order, and what must then read back. */
public final class WritePlan {
  /** An OpenConfig leaf with the value that it must have; null for none. */
  record Expectation(Place leaf, @Nullable Value value) {}

  private final List<Change> changes;
  private final List<Expectation> expectations;

  WritePlan(List<Change> changes, List<Expectation> expectations) {
    this.changes = changes;
    this.expectations = expectations;
  }

  public List<Change> changes() {
    return changes;
  }

  /** The OpenConfig leaves that an ordinary Get would not show as the Set asked, a line each. */
  public Planned<List<String>> unmet(DeviceView device) {
    if (expectations.isEmpty()) {
      return new Planned<>(List.of(), new ReadPlan());
    }
    Tree tree = expectations.get(0).leaf().tree();
    List<Match> matches =
        expectations.stream()
            .map(it -> new Match(it.leaf().node(), it.leaf().filter(), null))
            .toList();
    Evaluation read = Evaluator.evaluate(new Query(tree, matches).selections(), device);
    if (!read.isComplete()) {
      return new Planned<>(null, read.missing());
    }
    Map<Place, Value> found = new HashMap<>();
    for (Entry entry : read.entries()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        Value value = entry.current(slot);
        if (value != null) {
          found.put(new Place(tree, entry.selection().leaves().get(slot), entry.keys()), value);
        }
      }
    }
    List<String> unmet = new ArrayList<>();
    for (Expectation wanted : expectations) {
      Value actual = found.get(wanted.leaf());
      if (!Values.same(actual, wanted.value())) {
        unmet.add(
            "%s reads back as %s, not %s"
                .formatted(wanted.leaf(), Values.show(actual), Values.show(wanted.value())));
      }
    }
    return new Planned<>(unmet, read.missing());
  }
}
