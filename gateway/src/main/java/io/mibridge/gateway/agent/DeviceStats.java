package io.mibridge.gateway.agent;

import io.mibridge.mapping.data.Drop;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLongArray;

/** What has happened to one device since the gateway started. Any thread may read it. */
public final class DeviceStats {
  public enum Counter {
    REQUESTS,
    TIMEOUTS,
    UNDECODABLE_REPLIES,
    POLLS,
    FAILED_POLLS,
    /** A poll was due while the one before it still ran. */
    SKIPPED_TICKS,
    RESTARTS,
    /** A text or address changed in walk after walk, which suggests that it is misread. */
    IMPLAUSIBLE_CHANGES,
    TRAPS,
    /** Past the rate limit: they caused a re-read, but were not looked at one by one. */
    TRAPS_OVER_LIMIT
  }

  private final AtomicLongArray counts = new AtomicLongArray(Counter.values().length);
  private final Map<Drop, Long> drops = new ConcurrentHashMap<>(1);
  private final PollTimes pollTimes = new PollTimes();
  private volatile long lastPollNanos;

  @SuppressWarnings("EnumOrdinal") // The array is private to this run.
  public void count(Counter counter) {
    counts.incrementAndGet(counter.ordinal());
  }

  @SuppressWarnings("EnumOrdinal")
  public long get(Counter counter) {
    return counts.get(counter.ordinal());
  }

  public void dropped(Map<Drop, Integer> more) {
    more.forEach((drop, count) -> drops.merge(drop, (long) count, Long::sum));
  }

  public Map<Drop, Long> drops() {
    return Map.copyOf(drops);
  }

  public void polled(long durationNanos) {
    count(Counter.POLLS);
    lastPollNanos = durationNanos;
    pollTimes.add(durationNanos);
  }

  public PollTimes pollTimes() {
    return pollTimes;
  }

  /** How long the last completed poll took. */
  public long lastPollNanos() {
    return lastPollNanos;
  }
}
