package io.mibridge.gateway.feed;

import io.mibridge.mapping.read.Entry;
import java.util.List;

/** Remembers what some subscribers have been told, to work out what to tell them next. */
interface Tracker {
  /**
   * The changes that take the subscribers to {@code entries}.
   *
   * @param everything whether to repeat values that have not changed
   * @param now the time of any deletes, in Unix nanoseconds
   */
  List<Change> advance(List<Entry> entries, boolean everything, long now);

  static Tracker of(FeedSpec.Mode mode) {
    return mode == FeedSpec.Mode.SAMPLE ? new PresenceTracker() : new ValueTracker();
  }
}
