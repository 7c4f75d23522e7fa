package io.mibridge.gateway.feed.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Every value that each leaf of the device has had, and from when. Null stands for absence. */
final class History {
  record Span(long from, String value) {}

  private final Map<String, List<Span>> spans = new HashMap<>();

  void note(long time, Map<String, String> truth) {
    Set<String> paths = new HashSet<>(spans.keySet());
    paths.addAll(truth.keySet());
    for (String path : paths) {
      List<Span> past = spans.computeIfAbsent(path, key -> new ArrayList<>(of(key)));
      if (!Objects.equals(past.get(past.size() - 1).value(), truth.get(path))) {
        past.add(new Span(time, truth.get(path)));
      }
    }
  }

  /** No trap tells of a BGP session's moves between the states of being down. */
  static String coarse(String value) {
    return "ACTIVE".equals(value) || "CONNECT".equals(value) ? "IDLE" : value;
  }

  List<Span> of(String path) {
    return spans.getOrDefault(path, List.of(new Span(0, null)));
  }

  /** The first span, from {@code first} on, that has a value within a time; -1 if none does. */
  int find(String path, String value, int first, long from, long to) {
    List<Span> past = of(path);
    for (int i = first; i < past.size() && past.get(i).from() <= to; i++) {
      boolean lasted = i + 1 == past.size() || past.get(i + 1).from() >= from;
      if (lasted && Objects.equals(coarse(past.get(i).value()), coarse(value))) {
        return i;
      }
    }
    return -1;
  }
}
