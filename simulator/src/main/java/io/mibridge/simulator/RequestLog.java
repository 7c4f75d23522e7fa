package io.mibridge.simulator;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The requests sent to a device, answered or not: all are counted, the latest are kept. */
public final class RequestLog {
  private final int capacity;
  private final Deque<Pdu> latest = new ArrayDeque<>(1);
  private final Map<Pdu.Type, Long> counts = new EnumMap<>(Pdu.Type.class);

  RequestLog(int capacity) {
    this.capacity = capacity;
  }

  synchronized void add(Pdu request) {
    counts.merge(request.type(), 1L, Long::sum);
    latest.add(request);
    if (latest.size() > capacity) {
      latest.remove();
    }
  }

  public synchronized long count() {
    return counts.values().stream().mapToLong(Long::longValue).sum();
  }

  public synchronized long count(Pdu.Type type) {
    return counts.getOrDefault(type, 0L);
  }

  /** Oldest first. */
  public synchronized List<Pdu> requests() {
    return List.copyOf(latest);
  }

  public List<Pdu> sets() {
    return requests().stream().filter(request -> request.type() == Pdu.Type.SET).toList();
  }

  public synchronized void clear() {
    latest.clear();
    counts.clear();
  }
}
