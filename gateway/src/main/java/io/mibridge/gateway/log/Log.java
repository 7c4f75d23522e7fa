package io.mibridge.gateway.log;

import io.mibridge.gateway.config.LogConfig;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** The process's log, on standard error. Thread-safe. */
public final class Log {
  private static final int PERIOD_SECONDS = 60;
  private static final Repeats REPEATS = new Repeats();
  private static final AtomicBoolean PERIOD_RUNS = new AtomicBoolean();
  private static final LongAdder LEFT_OUT = new LongAdder();
  private static volatile LogConfig config = LogConfig.DEFAULTS;
  private static volatile @Nullable Backlog backlog;

  private Log() {}

  public static void configure(LogConfig settings) {
    config = settings;
  }

  /**
   * For a process that serves: lines are written by a thread of their own, so that a stuck reader
   * of the log cannot stop the event loops, and what libraries and dying threads say comes here.
   */
  public static synchronized void serve() {
    if (backlog == null) {
      backlog = new Backlog(line -> System.err.println(line));
      JavaLogging.redirect();
      Thread.setDefaultUncaughtExceptionHandler(
          (thread, failure) ->
              event(
                  Level.ERROR, "thread", "died", "thread " + thread.getName() + " died", failure));
    }
  }

  /** Writes what is still owed. It gives up after a second. */
  public static void flush() {
    summarise();
    Backlog waiting = backlog;
    if (waiting != null) {
      waiting.flush();
    }
  }

  /** Lines that were not written: repeats, and those for which the backlog had no room. */
  public static long leftOut() {
    return LEFT_OUT.sum();
  }

  static boolean shows(Level level) {
    return level.toInt() >= config.level().toInt();
  }

  /** {@code kind} is the same for lines that differ only in their arguments. */
  static void event(
      Level level, String source, String kind, String message, @Nullable Throwable failure) {
    if (PERIOD_RUNS.compareAndSet(false, true)) {
      CompletableFuture.delayedExecutor(PERIOD_SECONDS, TimeUnit.SECONDS, Runnable::run)
          .execute(Log::summarise);
    }
    if (REPEATS.admit(source + kind, message, level == Level.ERROR)) {
      write(level, source, message, failure);
    } else {
      LEFT_OUT.increment();
    }
  }

  /** Writes a line whatever the level and the repeats. */
  static void write(Level level, String source, String message, @Nullable Throwable failure) {
    String line = Lines.format(config.format(), Instant.now(), level, source, message, failure);
    Backlog waiting = backlog;
    if (waiting == null) {
      System.err.println(line);
    } else if (!waiting.offer(line)) {
      LEFT_OUT.increment();
    }
  }

  private static void summarise() {
    PERIOD_RUNS.set(false);
    REPEATS.endPeriod().forEach(summary -> write(Level.WARN, "log", summary, null));
  }
}
