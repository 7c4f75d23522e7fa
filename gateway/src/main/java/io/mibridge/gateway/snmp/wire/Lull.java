package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Loop;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import reactor.core.Disposable;
import reactor.core.Disposables;

/**
 * Holds work back while more replies are on their way to a loop, and then does it all. Run back to
 * back, it finds its code in the CPU's caches, and shares writes to each client.
 */
final class Lull {
  static final long LONGEST_WAIT = TimeUnit.MILLISECONDS.toNanos(25);

  /** A busy loop may never have a lull. */
  static final int MOST_TASKS = 32;

  /**
   * After so many tasks, traps and writes get a turn. The write buffers are then still in the
   * cache, which halves the cost of each further subscriber.
   */
  static final int TURN = 4;

  private final Loop loop;
  private final BooleanSupplier repliesAreDue;
  private final List<Runnable> tasks = new ArrayList<>();
  private final Queue<Runnable> released = new ArrayDeque<>();
  private Disposable timer = Disposables.disposed();

  Lull(Loop loop, BooleanSupplier repliesAreDue) {
    this.loop = loop;
    this.repliesAreDue = repliesAreDue;
  }

  void await(Runnable task) {
    tasks.add(task);
    if (tasks.size() == MOST_TASKS || !repliesAreDue.getAsBoolean()) {
      release();
    } else if (tasks.size() == 1) {
      timer = loop.schedule(this::release, LONGEST_WAIT);
    }
  }

  private void release() {
    timer.dispose();
    boolean idle = released.isEmpty();
    released.addAll(tasks);
    tasks.clear();
    if (idle) {
      takeTurn();
    }
  }

  /** Each is a task of its own, so that one which fails does not take the others with it. */
  private void takeTurn() {
    for (int i = 0; i < TURN && !released.isEmpty(); i++) {
      loop.execute(released.remove());
    }
    if (!released.isEmpty()) {
      loop.execute(this::takeTurn);
    }
  }
}
