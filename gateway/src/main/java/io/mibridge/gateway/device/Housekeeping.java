package io.mibridge.gateway.device;

import io.mibridge.gateway.feed.Poller;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.store.ColumnStore;
import io.mibridge.mapping.data.DeviceMemory;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** Frees what no subscriber needs any more. Its timer runs only while something is stored. */
final class Housekeeping {
  private static final long PERIOD = TimeUnit.MINUTES.toNanos(1);

  /** Longer than any sensible interval, or a derived time would be worked out anew each poll. */
  private static final long MEMORY_AGE = TimeUnit.HOURS.toNanos(6);

  private final Loop loop;
  private final ColumnStore store;
  private final DeviceMemory memory;
  private final Poller poller;
  private final OneShotReads oneShots;
  private Disposable timer = Disposables.disposed();
  private boolean armed;
  private long agedAt;

  Housekeeping(
      Loop loop, ColumnStore store, DeviceMemory memory, Poller poller, OneShotReads oneShots) {
    this.loop = loop;
    this.store = store;
    this.memory = memory;
    this.poller = poller;
    this.oneShots = oneShots;
  }

  void start() {
    if (!armed) {
      armed = true;
      timer = loop.schedule(this::sweep, PERIOD);
    }
  }

  void stop() {
    armed = true;
    timer.dispose();
  }

  private void sweep() {
    armed = false;
    // A read in progress has not yet said which columns it needs.
    if (oneShots.isIdle() && poller.isIdle()) {
      store.retain(poller::needs);
    }
    if (loop.now() - agedAt > MEMORY_AGE) {
      agedAt = loop.now();
      memory.age();
    }
    if (!store.isEmpty()) {
      start();
    }
  }
}
