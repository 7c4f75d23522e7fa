package io.mibridge.gateway.feed;

import io.mibridge.mapping.read.Query;

/**
 * What a subscriber wants of a device. Subscribers that want the same share one feed.
 *
 * @param interval between samples, in nanoseconds; 0 for ON_CHANGE
 * @param heartbeat between repeats of unchanged values, in nanoseconds; 0 for none
 */
public record FeedSpec(Query query, Mode mode, long interval, long heartbeat) {
  public enum Mode {
    SAMPLE,
    /** SAMPLE with {@code suppress_redundant}. */
    SAMPLE_CHANGES,
    ON_CHANGE,
    /** The device's notifications themselves, for which nothing is polled. */
    EVENTS
  }

  public static FeedSpec sample(Query query, long interval) {
    return new FeedSpec(query, Mode.SAMPLE, interval, 0);
  }

  public static FeedSpec onChange(Query query, long heartbeat) {
    return new FeedSpec(query, Mode.ON_CHANGE, 0, heartbeat);
  }

  public FeedSpec of(Query other) {
    return new FeedSpec(other, mode, interval, heartbeat);
  }
}
