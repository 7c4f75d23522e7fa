package io.mibridge.gateway.trap;

import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.snmp.TrapHandler;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries one device's traps from the receiver's thread to the device's loop, in order. Those past
 * the rate limit or the bound are not kept; instead everything is read again, so nothing is lost
 * but their order.
 */
public final class TrapInbox implements TrapHandler {
  private static final int MOST_WAITING = 4096;

  /** After this many, the loop's other devices get a turn. */
  private static final int TURN = 32;

  private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

  private final Loop loop;
  private final DeviceStats stats;
  private final int perSecond;
  private final Consumer<Arrival> apply;
  private final Runnable onOverflow;
  private final Queue<Arrival> waiting = new ArrayDeque<>(1);
  private long secondStart;
  private int inSecond;
  private long arrivals;
  private long lastArrival;
  private boolean overflowed;
  private boolean draining;
  private boolean paused;

  public TrapInbox(
      Loop loop, DeviceStats stats, int perSecond, Consumer<Arrival> apply, Runnable onOverflow) {
    this.loop = loop;
    this.stats = stats;
    this.perSecond = perSecond;
    this.apply = apply;
    this.onOverflow = onOverflow;
  }

  @Override
  public synchronized boolean accept(Trap trap, boolean certain) {
    stats.count(DeviceStats.Counter.TRAPS);
    long now = loop.now();
    if (now - secondStart >= SECOND) {
      secondStart = now;
      inSecond = 0;
    }
    arrivals++;
    lastArrival = Math.max(now, lastArrival + 1);
    boolean room = inSecond++ < perSecond && waiting.size() < MOST_WAITING;
    if (room) {
      waiting.add(new Arrival(trap, certain, arrivals, lastArrival));
    } else {
      stats.count(DeviceStats.Counter.TRAPS_OVER_LIMIT);
      overflowed = true;
    }
    wake();
    return room;
  }

  /** While a Set runs, its traps wait: they would show a change that may yet be undone. */
  public synchronized void pause(boolean pause) {
    paused = pause;
    wake();
  }

  private void wake() {
    if (!draining && !paused && (overflowed || !waiting.isEmpty())) {
      draining = true;
      loop.execute(this::drain);
    }
  }

  private void drain() {
    try {
      for (int i = 0; i < TURN; i++) {
        Arrival next = take();
        if (next == null) {
          break;
        }
        apply.accept(next);
      }
      if (takeOverflow()) {
        onOverflow.run();
      }
    } finally {
      synchronized (this) {
        draining = false;
        wake();
      }
    }
  }

  private synchronized @Nullable Arrival take() {
    return paused ? null : waiting.poll();
  }

  private synchronized boolean takeOverflow() {
    boolean was = overflowed;
    overflowed = false;
    return was;
  }
}
