package io.mibridge.gateway.log;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Lines on their way to an output that may block. Thread-safe. */
final class Backlog {
  static final int MOST_CHARACTERS = 2 << 20;

  private final Consumer<String> output;
  private final Semaphore room = new Semaphore(MOST_CHARACTERS);
  private final ExecutorService writer =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "log");
            thread.setDaemon(true);
            return thread;
          });

  Backlog(Consumer<String> output) {
    this.output = output;
  }

  /** Never blocks. False if there is no room. */
  boolean offer(String line) {
    if (!room.tryAcquire(line.length())) {
      return false;
    }
    writer.execute(
        () -> {
          output.accept(line);
          room.release(line.length());
        });
    return true;
  }

  /** Whether all lines so far were written within a second. */
  boolean flush() {
    CountDownLatch written = new CountDownLatch(1);
    writer.execute(written::countDown);
    try {
      return written.await(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
