package io.mibridge.gateway.agent;

import io.mibridge.gateway.config.TargetConfig;
import java.util.concurrent.TimeUnit;

/**
 * Learns how long a device takes to answer and whether its path loses packets, and says from that
 * how to wait for it.
 */
public final class Patience {
  static final long LONGEST_TIMEOUT = TimeUnit.SECONDS.toNanos(30);

  /** Where a fifth of all exchanges are lost, six sends all fail once in 15,000. */
  private static final int EXTRA_SENDS = 4;

  /** A path counts as lossy until this many requests in a row need no second send. */
  private static final int CLEAN_RUN = 50;

  /** An agent that takes longer than this over a PDU would keep urgent requests waiting. */
  private static final long BRISK_WORK = TimeUnit.MILLISECONDS.toNanos(100);

  /** How much is at stake if silence is taken for a refusal. */
  enum Wait {
    /** Every retry, each with the whole timeout. */
    FULL,
    /** One timeout, to confirm what an earlier silence suggests. */
    CONFIRMING,
    /** A few round trips: if it goes unanswered, a smaller request follows. */
    BRIEF
  }

  /** A request is sent at 0, {@code spacing} and so on; any answer up to the deadline counts. */
  record Schedule(int sends, long spacing, long deadline) {}

  private final long configured;
  private final int retries;
  private long slowest;
  private long fastest = Long.MAX_VALUE;
  private long last;
  private int cleanRun = CLEAN_RUN;

  Patience(TargetConfig config) {
    this.configured = config.timeout().toNanos();
    this.retries = config.retries();
  }

  /** In nanoseconds: the configured timeout, or more for a device that has needed it. */
  public long timeout() {
    return Math.max(configured, Math.min(LONGEST_TIMEOUT, slowest * 2));
  }

  /** In nanoseconds: the slowest of the recent round trips. */
  public long roundTrip() {
    return slowest;
  }

  public boolean isLossy() {
    return cleanRun < CLEAN_RUN;
  }

  /** Whether the last answer took little longer than the path alone does. */
  boolean isBrisk() {
    return last - fastest < BRISK_WORK;
  }

  Schedule schedule(Wait wait) {
    long timeout = timeout();
    long brief = Math.min(timeout, Math.max(timeout / 8, slowest * 4));
    int sends = wait == Wait.FULL ? retries + 1 : Math.min(2, retries + 1);
    long deadline =
        switch (wait) {
          case FULL -> timeout * sends;
          case CONFIRMING -> timeout;
          case BRIEF -> brief * 2;
        };
    if (!isLossy() || retries == 0) {
      return new Schedule(sends, deadline / sends, deadline);
    }
    sends += EXTRA_SENDS;
    return new Schedule(sends, brief, Math.max(deadline, brief * sends));
  }

  /**
   * Takes a round trip.
   *
   * @param resent whether the answer was to a later send than the first
   */
  void answered(long roundTrip, boolean resent) {
    last = roundTrip;
    fastest = Math.min(fastest, roundTrip);
    slowest = Math.max(roundTrip, slowest - slowest / 16);
    cleanRun = resent ? 0 : Math.min(CLEAN_RUN, cleanRun + 1);
  }
}
