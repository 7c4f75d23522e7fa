package io.mibridge.gateway.agent;

/** How long a device's last polls took. Any thread may read it. */
public final class PollTimes {
  public static final int KEPT = 32;

  private int[] micros = new int[0];
  private long count;
  private long totalNanos;

  synchronized void add(long nanos) {
    if (micros.length == 0) {
      micros = new int[KEPT];
    }
    micros[(int) (count++ % KEPT)] = (int) Math.min(Integer.MAX_VALUE, nanos / 1000);
    totalNanos += nanos;
  }

  /** In microseconds, oldest first. */
  public synchronized int[] recent() {
    int[] recent = new int[(int) Math.min(count, KEPT)];
    for (int i = 0; i < recent.length; i++) {
      recent[i] = micros[(int) ((count - recent.length + i) % KEPT)];
    }
    return recent;
  }

  /** Of all polls so far. */
  public synchronized long totalNanos() {
    return totalNanos;
  }
}
