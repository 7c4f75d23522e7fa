package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Loop;
import io.netty.channel.EventLoop;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** A Netty event loop as a {@link Loop}. Once it has stopped, tasks are dropped. */
final class NettyLoop implements Loop {
  private static final Logger LOG = LoggerFactory.getLogger(NettyLoop.class);

  private final EventLoop thread;
  private final WallClock clock;
  private final Lull lull;

  NettyLoop(EventLoop thread, WallClock clock, BooleanSupplier repliesAreDue) {
    this.lull = new Lull(this, repliesAreDue);
    this.thread = thread;
    this.clock = clock;
  }

  @Override
  public void execute(Runnable task) {
    try {
      thread.execute(task);
    } catch (RejectedExecutionException e) {
      LOG.debug("dropped a task for a loop that has stopped");
    }
  }

  @Override
  public void executeInLull(Runnable task) {
    lull.await(task);
  }

  /** Runs a task at once when called on the loop, and queues it otherwise. */
  void confine(Runnable task) {
    if (thread.inEventLoop()) {
      task.run();
    } else {
      execute(task);
    }
  }

  @Override
  public Disposable schedule(Runnable task, long delayNanos) {
    try {
      return new Timer(thread.schedule(() -> runLogged(task), delayNanos, TimeUnit.NANOSECONDS));
    } catch (RejectedExecutionException e) {
      return Disposables.disposed();
    }
  }

  @Override
  public long now() {
    return clock.now();
  }

  @Override
  public long toEpoch(long now) {
    return clock.toEpoch(now);
  }

  // Netty would leave the failure in a future that nobody reads.
  private static void runLogged(Runnable task) {
    try {
      task.run();
    } catch (RuntimeException | Error e) {
      LOG.error("a scheduled task failed", e);
    }
  }

  private record Timer(Future<?> future) implements Disposable {
    @Override
    public void dispose() {
      future.cancel(false);
    }

    @Override
    public boolean isDisposed() {
      return future.isDone();
    }
  }
}
