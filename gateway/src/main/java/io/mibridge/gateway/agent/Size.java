package io.mibridge.gateway.agent;

/**
 * One learned limit of a request. It shrinks at once and grows by ventures: a request past what has
 * been proven, which if it fails only takes the limit back to that.
 */
final class Size {
  private static final int FULL_ANSWERS_TO_GROW = 4;

  private final Backoff backoff = new Backoff();
  private int limit;
  private int proven;
  private int fullAnswers;

  Size(int start) {
    limit = start;
    proven = start;
  }

  int limit() {
    return limit;
  }

  int proven() {
    return proven;
  }

  boolean isVenture(int asked) {
    return limit > proven && asked > proven;
  }

  /**
   * Takes a whole answer.
   *
   * @param unit the step by which the request could have been larger
   * @param next the limit to grow to, when it is time
   */
  void answered(int asked, int unit, int next, long now) {
    if (asked > limit) {
      return;
    }
    if (asked > proven) {
      proven = asked;
      backoff.reset();
    }
    boolean full = asked + unit > limit;
    if (full && ++fullAnswers >= FULL_ANSWERS_TO_GROW && backoff.isOver(now)) {
      fullAnswers = 0;
      limit = Math.max(limit, next);
    }
  }

  /** Returns what takes this back, should the size turn out not to have been the trouble. */
  Runnable shrink(int to, long now) {
    int oldLimit = limit;
    int oldProven = proven;
    limit = Math.max(1, Math.min(limit, to));
    proven = Math.min(proven, limit);
    fullAnswers = 0;
    backoff.failed(now);
    return () -> {
      limit = Math.max(limit, oldLimit);
      proven = Math.max(proven, oldProven);
    };
  }
}
