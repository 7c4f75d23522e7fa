package io.mibridge.gateway.testing;

import io.mibridge.gateway.snmp.Loop;
import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import reactor.core.Disposable;

/** A loop whose time moves only when a test moves it. Tasks run on the test's thread. */
public final class VirtualLoop implements Loop {
  /** The Unix time at which every test starts. */
  public static final long START_EPOCH = 1_800_000_000_000_000_000L;

  private static final long START = Duration.ofDays(1).toNanos();

  private record Task(long due, long turn, Runnable work) {}

  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingLong(Task::due).thenComparingLong(Task::turn));
  private volatile long now = START;
  private long turns;
  private Duration lull = Duration.ZERO;

  @Override
  public void execute(Runnable task) {
    schedule(task, 0);
  }

  /** Makes it as a loop with other devices is, where a lull is some time coming. */
  public void lullAfter(Duration wait) {
    lull = wait;
  }

  @Override
  public void executeInLull(Runnable task) {
    if (lull.isZero()) {
      task.run();
    } else {
      schedule(task, lull.toNanos());
    }
  }

  @Override
  public synchronized Disposable schedule(Runnable work, long delayNanos) {
    Task task = new Task(now + Math.max(0, delayNanos), turns++, work);
    tasks.add(task);
    return () -> cancel(task);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public long toEpoch(long time) {
    return START_EPOCH + time - START;
  }

  public long millis() {
    return (now - START) / 1_000_000;
  }

  public void advance(Duration span) {
    long end = now + span.toNanos();
    for (Task task = next(end); task != null; task = next(end)) {
      task.work().run();
    }
    now = end;
  }

  /** Runs tasks until a condition holds, and fails if it does not within an hour. */
  public void runUntil(BooleanSupplier done) {
    long end = now + Duration.ofHours(1).toNanos();
    while (!done.getAsBoolean()) {
      Task task = next(end);
      if (task == null) {
        throw new AssertionError("what the test waits for never happens");
      }
      task.work().run();
    }
  }

  /** Drops all that was going to happen, as the end of a process does. */
  public synchronized void forget() {
    tasks.clear();
  }

  public synchronized int timers() {
    return tasks.size();
  }

  private synchronized Task next(long end) {
    if (tasks.isEmpty() || tasks.peek().due() > end) {
      return null;
    }
    now = Math.max(now, tasks.peek().due());
    return tasks.remove();
  }

  private synchronized void cancel(Task task) {
    tasks.remove(task);
  }
}
