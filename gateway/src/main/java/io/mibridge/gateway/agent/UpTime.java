package io.mibridge.gateway.agent;

import io.mibridge.gateway.snmp.Loop;
import io.mibridge.mapping.smi.SnmpValue;

/** Follows sysUpTime: when the agent started, and whether it has started again. */
public final class UpTime {
  private static final long TICK_NANOS = 10_000_000;
  private static final long WRAP_TICKS = 1L << 32;
  private static final long SLACK_TICKS = 100;

  private final Loop loop;
  private final Runnable onRestart;
  private long ticks = -1;
  private long readAt;
  private long bootTime;
  private int boots;
  private boolean behind;

  UpTime(Loop loop, Runnable onRestart) {
    this.loop = loop;
    this.onRestart = onRestart;
  }

  /** In Unix nanoseconds, and the same until a restart; 0 if unknown. */
  public long bootTime() {
    return bootTime;
  }

  /**
   * How long ago the agent's clock showed a stamp, in nanoseconds: negative if it is yet to, and 0
   * if that clock is unknown.
   */
  public long ageOf(long stamp) {
    return ticks < 0 ? 0 : (int) (ticks - stamp) * TICK_NANOS + (loop.now() - readAt);
  }

  /** Whether values have come since sysUpTime last did. */
  boolean isBehind() {
    return behind;
  }

  void fallBehind() {
    behind = true;
  }

  /** SNMPv3 counts restarts, which shows those that the uptime hides. 0 for no count. */
  void observeBoots(int told) {
    boolean restarted = told != 0 && boots != 0 && told != boots;
    boots = told == 0 ? boots : told;
    if (restarted) {
      ticks = -1;
      bootTime = 0;
      onRestart.run();
    }
  }

  void observe(SnmpValue value) {
    behind = false;
    if (!(value instanceof SnmpValue.Numeric number)) {
      return;
    }
    long now = loop.now();
    long told = number.value() & (WRAP_TICKS - 1);
    boolean restarted = ticks >= 0 && isRestart(told, (now - readAt) / TICK_NANOS);
    if (ticks < 0 || restarted) {
      bootTime = (loop.toEpoch(now) / TICK_NANOS - told) * TICK_NANOS;
    }
    ticks = told;
    readAt = now;
    if (restarted) {
      onRestart.run();
    }
  }

  private boolean isRestart(long told, long elapsed) {
    long tolerance = SLACK_TICKS + elapsed / 100;
    if (told < ticks) {
      // The answer that came before may have been slow, so a wrap gets more room.
      boolean wrapped =
          Math.abs(told + WRAP_TICKS - ticks - elapsed) <= tolerance + 30 * SLACK_TICKS;
      return !wrapped && (ticks - told > SLACK_TICKS || told <= elapsed + SLACK_TICKS);
    }
    // Unwatched, an agent can restart and run past the uptime that it last showed.
    return told > ticks && told <= elapsed && ticks + elapsed - told > tolerance;
  }
}
