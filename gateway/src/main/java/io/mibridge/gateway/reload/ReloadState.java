package io.mibridge.gateway.reload;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** How the configuration in force relates to the files on disk. Thread-safe. */
public final class ReloadState {
  private final Supplier<List<String>> tlsProblems;
  private final AtomicLong succeeded = new AtomicLong();
  private final AtomicLong failed = new AtomicLong();
  private volatile Instant loadedAt = Instant.now();
  private volatile List<String> problems = List.of();
  private volatile List<String> restartNeeded = List.of();
  private volatile List<String> waiting = List.of();

  /** TLS files are watched by their listeners, which {@code tlsProblems} asks. */
  public ReloadState(Supplier<List<String>> tlsProblems) {
    this.tlsProblems = tlsProblems;
  }

  /** A reload took effect, apart from some settings and what {@code unopened} names. */
  public void succeed(List<String> settings, List<String> unopened) {
    loadedAt = Instant.now();
    restartNeeded = List.copyOf(settings);
    problems = List.copyOf(unopened);
    succeeded.incrementAndGet();
  }

  public void fail(List<String> mistakes) {
    problems = List.copyOf(mistakes);
    failed.incrementAndGet();
  }

  public void waitFor(List<String> targets) {
    waiting = List.copyOf(targets);
  }

  public long succeeded() {
    return succeeded.get();
  }

  public long failed() {
    return failed.get();
  }

  public Instant loadedAt() {
    return loadedAt;
  }

  /** Why files on disk are not in force. */
  public List<String> problems() {
    return Stream.concat(problems.stream(), tlsProblems.get().stream()).toList();
  }

  /** The changed settings that take a restart. */
  public List<String> restartNeeded() {
    return restartNeeded;
  }

  /** The targets that keep their old settings until a Set, an undo or a commit has ended. */
  public List<String> waiting() {
    return waiting;
  }
}
