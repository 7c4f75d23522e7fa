package io.mibridge.gateway.feed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The changes of one poll or trap. All subscribers of a feed get the same instance. */
public final class Batch {
  private final List<Change> changes;
  private final boolean initial;
  private final Map<Object, List<byte[]>> encodings = new HashMap<>(2);

  public Batch(List<Change> changes, boolean initial) {
    this.changes = changes;
    this.initial = initial;
  }

  public List<Change> changes() {
    return changes;
  }

  /** Whether these are a subscriber's first values, which its sync must follow. */
  public boolean isInitial() {
    return initial;
  }

  /** The messages in one format, encoded once for all who share it. Any thread may call this. */
  public synchronized List<byte[]> encoded(
      Object format, Function<List<Change>, List<byte[]>> encoder) {
    return encodings.computeIfAbsent(format, key -> encoder.apply(changes));
  }
}
