package io.mibridge.gateway.gnmi;

import io.grpc.Status;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The memory of the answers to Gets, which are held whole until they are sent. Large ones share one
 * limit, or a few clients at once could each take all that it allows.
 */
final class GetBudget {
  /** A Get up to this size is never refused for what others hold. */
  private static final int SMALL = 1 << 20;

  private final AtomicLong shared;
  private final int limit;
  private long own;
  private boolean released;

  GetBudget(AtomicLong shared, int limit) {
    this.shared = shared;
    this.limit = limit;
  }

  synchronized void take(long bytes) {
    if (released) {
      return;
    }
    own += bytes;
    long all = shared.addAndGet(bytes);
    if (own > limit || (all > limit && own > SMALL)) {
      String what = own > limit ? "the answer is" : "this answer and others under way are";
      release();
      throw Statuses.error(
          Status.Code.RESOURCE_EXHAUSTED,
          "%s past limits.get-bytes (%d); Subscribe in ONCE mode has no such limit"
              .formatted(what, limit));
    }
  }

  synchronized void release() {
    if (!released) {
      released = true;
      shared.addAndGet(-own);
    }
  }
}
