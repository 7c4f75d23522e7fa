package io.mibridge.gateway.feed;

/**
 * When one feed is due. All feeds of a device count from the same phase, so that those at 10 s and
 * at 30 s fall due together and are read together.
 */
final class Schedule {
  private static final long NEVER = Long.MAX_VALUE;

  private final long phase;
  private final long period;
  private final long heartbeat;
  private long nextPoll;
  private long nextHeartbeat;

  /** A first tick that would follow the first values too closely for a rate is left out. */
  Schedule(long phase, long period, long heartbeat, long now) {
    this.phase = phase;
    this.period = period;
    this.heartbeat = heartbeat;
    this.nextPoll = after(now + period / 4, period);
    this.nextHeartbeat = after(now, heartbeat);
  }

  long due() {
    return Math.min(nextPoll, nextHeartbeat);
  }

  /** Moves past the ticks that are due, and says whether one of them is a heartbeat. */
  boolean advance(long now) {
    boolean beats = nextHeartbeat <= now;
    nextPoll = nextPoll <= now ? after(now, period) : nextPoll;
    nextHeartbeat = beats ? after(now, heartbeat) : nextHeartbeat;
    return beats;
  }

  private long after(long time, long step) {
    return step == 0 ? NEVER : phase + (Math.floorDiv(time - phase, step) + 1) * step;
  }
}
