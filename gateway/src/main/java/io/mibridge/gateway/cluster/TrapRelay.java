package io.mibridge.gateway.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/**
 * Sends one shard's traps to its owner, in order: one call at a time takes all that wait. None is
 * sent again, because a new owner reads everything anew, and a late trap would undo that.
 */
final class TrapRelay {
  static final int MOST_WAITING = 1024;

  /** Traps, by what became of them. */
  record Counts(LongAdder forwarded, LongAdder dropped) {
    Counts() {
      this(new LongAdder(), new LongAdder());
    }
  }

  private final Route route;
  private final Counts counts;
  private List<TrapCodec.Attributed> waiting = new ArrayList<>();
  private boolean sending;

  TrapRelay(Route route, Counts counts) {
    this.route = route;
    this.counts = counts;
  }

  /** False if the shard has no owner or too many wait, so that an inform is sent again. */
  synchronized boolean offer(TrapCodec.Attributed trap) {
    if (waiting.size() >= MOST_WAITING || route.network().owners().of(route.shard()) == null) {
      counts.dropped().increment();
      return false;
    }
    waiting.add(trap);
    if (!sending) {
      sendWaiting();
    }
    return true;
  }

  private synchronized void sendWaiting() {
    List<TrapCodec.Attributed> batch = waiting;
    sending = !batch.isEmpty();
    if (sending) {
      waiting = new ArrayList<>();
      route
          .once(Protocol.TRAPS, TrapCodec.encode(batch))
          .then()
          .timeout(route.network().self().renewEvery())
          .doFinally(signal -> sendWaiting())
          .subscribe(
              null,
              failure -> counts.dropped().add(batch.size()),
              () -> counts.forwarded().add(batch.size()));
    }
  }
}
