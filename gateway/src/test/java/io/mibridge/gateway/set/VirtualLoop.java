package io.mibridge.gateway.set;

import io.mibridge.gateway.snmp.Loop;
import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.BooleanSupplier;
import reactor.core.Disposable;

/** An event loop in virtual time. */
final class VirtualLoop implements Loop {
  private static final long EPOCH = 1_800_000_000_000_000_000L;

  private record Timer(long due, long order, Runnable task) {}

  private final PriorityQueue<Timer> timers =
      new PriorityQueue<>(Comparator.comparingLong(Timer::due).thenComparingLong(Timer::order));
  private long now = 1;
  private long order;

  void advance(Duration by) {
    long until = now + by.toNanos();
    while (!timers.isEmpty() && timers.peek().due() <= until) {
      runNext();
    }
    now = until;
  }

  void runUntil(BooleanSupplier done) {
    long limit = now + Duration.ofHours(1).toNanos();
    while (!done.getAsBoolean()) {
      if (timers.isEmpty() || now > limit) {
        throw new AssertionError("what was awaited never happened");
      }
      runNext();
    }
  }

  /** Drops all that was going to happen, as the end of a process does. */
  void forget() {
    timers.clear();
  }

  private void runNext() {
    Timer timer = timers.remove();
    now = timer.due();
    timer.task().run();
  }

  @Override
  public void execute(Runnable task) {
    schedule(task, 0);
  }

  @Override
  public Disposable schedule(Runnable task, long delayNanos) {
    Timer timer = new Timer(now + Math.max(0, delayNanos), order++, task);
    timers.add(timer);
    return () -> timers.remove(timer);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public long toEpoch(long reading) {
    return EPOCH + reading;
  }
}
