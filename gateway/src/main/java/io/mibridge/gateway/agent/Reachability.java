package io.mibridge.gateway.agent;

import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.SnmpException;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Whether a device answers, and when to try a dead one again. Any thread may read the state. */
public final class Reachability {
  private static final long FIRST_BACKOFF = TimeUnit.SECONDS.toNanos(1);
  private static final long LONGEST_BACKOFF = TimeUnit.SECONDS.toNanos(30);

  public enum State {
    /** Nothing has been asked of it yet. */
    UNKNOWN,
    UP,
    DOWN
  }

  private final Loop loop;
  private final SplittableRandom jitter;
  private final Runnable onChange;
  private volatile State state = State.UNKNOWN;
  private volatile @Nullable SnmpException lastFailure;
  private volatile long lastAnswerAt;
  private long backoff;
  private long retryAt;

  Reachability(Loop loop, long seed, Runnable onChange) {
    this.loop = loop;
    this.jitter = new SplittableRandom(seed);
    this.onChange = onChange;
  }

  public State state() {
    return state;
  }

  /** Stays after the device has returned. */
  public @Nullable SnmpException lastFailure() {
    return lastFailure;
  }

  /** 0 if it never answered. */
  public long lastAnswerAt() {
    return lastAnswerAt;
  }

  /** Until this time, polls of a dead device fail without being sent. */
  public long retryAt() {
    return retryAt;
  }

  /** A trap shows that a device may be back. */
  public void endBackoff() {
    retryAt = 0;
  }

  /** Notes a failure that says nothing about whether the device is there. */
  public void note(SnmpException failure) {
    lastFailure = failure;
  }

  void answered() {
    lastAnswerAt = loop.now();
    if (state != State.UP) {
      state = State.UP;
      backoff = 0;
      retryAt = 0;
      onChange.run();
    }
  }

  void lost(SnmpException cause) {
    lastFailure = cause;
    backoff = Math.min(LONGEST_BACKOFF, Math.max(FIRST_BACKOFF, backoff * 2));
    retryAt = loop.now() + backoff / 2 + jitter.nextLong(backoff / 2);
    state = State.DOWN;
    onChange.run();
  }
}
