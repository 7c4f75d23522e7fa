package io.mibridge.gateway.snmp;

import reactor.core.Disposable;

/** One thread and its clock. All state of a device changes on its loop, in sequence. */
public interface Loop {
  /** Runs a task later, after those already waiting. Any thread may call this. */
  void execute(Runnable task);

  /** From the loop: runs a task within milliseconds, together with others of its kind. */
  void executeInLull(Runnable task);

  Disposable schedule(Runnable task, long delayNanos);

  /** Nanoseconds on a clock that never steps, the same for all loops. Always positive. */
  long now();

  /** The Unix time in nanoseconds of a reading of {@link #now}. */
  long toEpoch(long now);
}
