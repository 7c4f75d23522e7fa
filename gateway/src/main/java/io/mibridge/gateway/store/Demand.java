package io.mibridge.gateway.store;

import io.mibridge.gateway.agent.Priority;

/**
 * How fresh one reader wants its data, and how soon.
 *
 * @param start when it asked; whatever is read after this is fresh enough
 * @param since values asked for before this time are read again
 * @param slowSince the same for columns that only name or classify rows
 * @param outdates whether rows that it sees come or go outdate the rest of their tables; false for
 *     a read that is itself the result of that, or a churning table would be read without end
 */
public record Demand(long start, long since, long slowSince, Priority priority, boolean outdates) {
  /** Values as of {@code start}, with names up to {@code nameAge} nanoseconds older. */
  public static Demand fresh(long start, long nameAge, Priority priority) {
    return new Demand(start, start, start - nameAge, priority, true);
  }

  public Demand acceptingAge(long age) {
    return new Demand(start, since - age, Math.min(slowSince, since - age), priority, outdates);
  }

  /** For bringing up to date, at {@code now}, what was read under this demand. */
  public Demand review(long now) {
    return new Demand(now, since, slowSince, Priority.URGENT, false);
  }
}
