package io.mibridge.gateway.snmp.wire;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/**
 * Fingerprints of one sender's latest messages. It grows only as far as that sender's rate needs,
 * and at {@link #CAPACITY} forgets the oldest.
 */
final class RecentMessages {
  static final int CAPACITY = 1024;

  /** No message stays inside the time window for longer. */
  private static final int KEEP_SECONDS = 2 * EngineClock.WINDOW_SECONDS + 1;

  /** After this long, a sender's clock has left the second in which it sent a burst. */
  private static final int BURST_SECONDS = 2;

  private long[] fingerprints = new long[2];
  private int[] arrivals = new int[2];
  private int[] engineTimes = new int[2];
  private int size;
  private int oldest;

  /** The latest engine time among the messages forgotten early, and when one last was. */
  private long floor = Long.MIN_VALUE;

  private int floorRaisedAt;

  boolean contains(long fingerprint, long now) {
    for (int i = 0; i < size; i++) {
      if (fingerprints[i] == fingerprint && isLive(i, now)) {
        return true;
      }
    }
    return false;
  }

  /** Whether a message of this engine time could be one of those that there was no room for. */
  boolean mayHaveForgotten(int engineTime, long now) {
    return engineTime < floor
        || (engineTime == floor && seconds(now) - floorRaisedAt > BURST_SECONDS);
  }

  /** Tells that the engine's clock is known to show this time, which may be a step back. */
  void clockShows(int engineTime) {
    if (engineTime < floor - BURST_SECONDS && floor != Long.MIN_VALUE) {
      floor = Long.MIN_VALUE;
      Arrays.fill(engineTimes, Integer.MIN_VALUE);
    }
  }

  void add(long fingerprint, int engineTime, long now) {
    if (size == fingerprints.length && size < CAPACITY && isLive(oldest, now)) {
      grow();
    }
    int slot;
    if (size < fingerprints.length) {
      slot = size++;
    } else {
      slot = oldest;
      oldest = (oldest + 1) % size;
      if (isLive(slot, now) && engineTimes[slot] >= floor) {
        floor = engineTimes[slot];
        floorRaisedAt = seconds(now);
      }
    }
    fingerprints[slot] = fingerprint;
    arrivals[slot] = seconds(now);
    engineTimes[slot] = engineTime;
  }

  private void grow() {
    long[] oldFingerprints = fingerprints;
    int[] oldArrivals = arrivals;
    int[] oldTimes = engineTimes;
    fingerprints = new long[2 * size];
    arrivals = new int[2 * size];
    engineTimes = new int[2 * size];
    for (int i = 0; i < size; i++) {
      int from = (oldest + i) % size;
      fingerprints[i] = oldFingerprints[from];
      arrivals[i] = oldArrivals[from];
      engineTimes[i] = oldTimes[from];
    }
    oldest = 0;
  }

  private boolean isLive(int slot, long now) {
    return seconds(now) - arrivals[slot] <= KEEP_SECONDS;
  }

  private static int seconds(long now) {
    return (int) TimeUnit.NANOSECONDS.toSeconds(now);
  }
}
