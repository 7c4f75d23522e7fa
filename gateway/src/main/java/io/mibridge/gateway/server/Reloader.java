package io.mibridge.gateway.server;

import io.mibridge.gateway.log.Log;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a gateway in step with its files, on a thread of its own. */
public final class Reloader implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Reloader.class);
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);
  private static final Duration LONGEST_BETWEEN_LOOKS = Duration.ofMillis(2500);

  /** A file that is still being written may be valid and lack half its targets. */
  private static final Duration QUIET = Duration.ofMillis(500);

  private final ConfigFiles files;
  private final Gateway gateway;
  private final Semaphore requests = new Semaphore(0);
  private ConfigFiles.@Nullable View changing;
  private volatile boolean closed;

  Reloader(ConfigFiles files, Gateway gateway) {
    this.files = files;
    this.gateway = gateway;
  }

  /** Starts to watch the files from which the gateway was loaded. */
  public static Reloader watch(ConfigFiles files, Gateway gateway) {
    Reloader reloader = new Reloader(files, gateway);
    Thread thread = new Thread(reloader::run, "reload");
    thread.setDaemon(true);
    thread.start();
    return reloader;
  }

  /** Reloads soon, changed or not. Any thread may call this. */
  public void request() {
    requests.release();
  }

  @Override
  public void close() {
    closed = true;
    requests.release();
  }

  /** Reloads if the files have changed, and are as they were at the look before. */
  void look() {
    ConfigFiles.View now = files.look();
    if (now.equals(files.asRead())) {
      changing = null;
      gateway.catchUp();
    } else if (now.equals(changing)) {
      reload();
    } else {
      changing = now;
    }
  }

  void reload() {
    changing = null;
    try {
      Setup setup = files.load();
      Log.configure(setup.config().log());
      gateway.reload(setup);
    } catch (InvalidInputException e) {
      List<String> mistakes = e.problems().stream().map(Problem::toString).toList();
      mistakes.forEach(mistake -> LOG.error("keeping the previous configuration: {}", mistake));
      gateway.reloads().fail(mistakes);
    }
  }

  private void run() {
    long pause = BETWEEN_LOOKS.toNanos();
    while (!closed) {
      try {
        boolean asked =
            requests.tryAcquire(changing == null ? pause : QUIET.toNanos(), TimeUnit.NANOSECONDS);
        long start = System.nanoTime();
        if (asked && !closed) {
          requests.drainPermits();
          reload();
        } else if (!closed) {
          look();
        }
        // Folders of many thousands of MIB files are looked at less often.
        pause = Math.min((System.nanoTime() - start) * 100, LONGEST_BETWEEN_LOOKS.toNanos());
        pause = Math.max(pause, BETWEEN_LOOKS.toNanos());
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        // Whatever the failure, watching must go on: the next change may mend it.
        LOG.error("a reload failed unexpectedly", e);
        gateway.reloads().fail(List.of("a fault in mibridge; its log has the details"));
      }
    }
  }
}
