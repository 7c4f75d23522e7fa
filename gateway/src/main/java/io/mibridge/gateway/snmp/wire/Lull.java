package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Loop;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import reactor.core.Disposable;
import reactor.core.Disposables;

/**
 * Holds work back while more replies are on their way to a loop, and then does it all in one go.
 * Run back to back, it finds its code in the CPU's caches, and shares one write to each client.
 */
final class Lull {
  static final long LONGEST_WAIT = TimeUnit.MILLISECONDS.toNanos(25);

  /** More would keep the loop's traps and Gets waiting. */
  static final int MOST_TASKS = 16;

  private final Loop loop;
  private final BooleanSupplier repliesAreDue;
  private final List<Runnable> tasks = new ArrayList<>();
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

  /** Each is a task of its own, so that one which fails does not take the others with it. */
  private void release() {
    timer.dispose();
    tasks.forEach(loop::execute);
    tasks.clear();
  }
}
