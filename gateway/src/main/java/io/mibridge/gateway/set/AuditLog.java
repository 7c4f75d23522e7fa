package io.mibridge.gateway.set;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/** A file of one line a Set. It is opened for each line, so that it can be moved at any time. */
final class AuditLog {
  static final long ROTATE_BYTES = 64L << 20;
  static final int OLD_FILES = 4;

  private static final Logger LOG = LoggerFactory.getLogger(AuditLog.class);

  private final Path file;
  private final Scheduler disk;
  private final AtomicLong failures = new AtomicLong();

  AuditLog(Path file, Executor disk) {
    this.file = file;
    this.disk = Schedulers.fromExecutor(disk);
  }

  /** A line that cannot be written goes to the gateway's own log. A Set waits for its line. */
  Mono<Void> append(String line) {
    return Mono.fromCallable(() -> write(line))
        .subscribeOn(disk)
        .then()
        .onErrorResume(
            e -> {
              failures.incrementAndGet();
              String cause = e instanceof IOException io ? StateFiles.cause(io) : e.toString();
              LOG.error("{} cannot be written ({}): {}", file, cause, line);
              return Mono.empty();
            });
  }

  long failures() {
    return failures.get();
  }

  private synchronized Path write(String line) throws IOException {
    if (Files.exists(file) && Files.size(file) >= ROTATE_BYTES) {
      for (int age = OLD_FILES; age > 0; age--) {
        if (Files.exists(aged(age - 1))) {
          Files.move(aged(age - 1), aged(age), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
    StateFiles.create(file);
    return Files.writeString(file, line + "\n", StandardOpenOption.APPEND);
  }

  private Path aged(int age) {
    return age == 0 ? file : file.resolveSibling(file.getFileName() + "." + age);
  }
}
