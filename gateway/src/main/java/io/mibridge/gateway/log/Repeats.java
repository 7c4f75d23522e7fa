package io.mibridge.gateway.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Decides which lines of one period are written, and sums up the others. Thread-safe. */
final class Repeats {
  static final int SAME_TEXT = 5;

  /** Lines that differ only in their arguments, as when a thousand devices go down together. */
  static final int SAME_KIND = 100;

  /** Past this many texts or kinds in a period, the rest count as one. */
  static final int MOST_KEPT = 2000;

  private record LeftOut(long count, String last) {}

  private final Map<Integer, Integer> byText = new HashMap<>();
  private final Map<Integer, Integer> byKind = new HashMap<>();
  private final Map<Integer, LeftOut> leftOut = new LinkedHashMap<>();

  /**
   * Whether to write a line.
   *
   * @param vital whether only its exact repeats may be left out
   */
  synchronized boolean admit(String kind, String text, boolean vital) {
    boolean admitted =
        (count(byText, text.hashCode()) <= SAME_TEXT || !byText.containsKey(text.hashCode()))
            && (vital || count(byKind, kind.hashCode()) <= SAME_KIND);
    if (!admitted) {
      leftOut.merge(
          slot(leftOut, kind.hashCode()),
          new LeftOut(1, text.substring(0, Math.min(text.length(), 500))),
          (before, one) -> new LeftOut(before.count() + 1, one.last()));
    }
    return admitted;
  }

  /** Starts a new period, and gives a line for each kind of which some were left out. */
  synchronized List<String> endPeriod() {
    List<String> summaries = new ArrayList<>();
    for (LeftOut kind : leftOut.values()) {
      summaries.add("left out " + kind.count() + " more like this: " + kind.last());
    }
    byText.clear();
    byKind.clear();
    leftOut.clear();
    return summaries;
  }

  private static int count(Map<Integer, Integer> counts, int hash) {
    return counts.merge(slot(counts, hash), 1, Integer::sum);
  }

  private static int slot(Map<Integer, ?> table, int hash) {
    return table.size() < MOST_KEPT || table.containsKey(hash) ? hash : 0;
  }
}
