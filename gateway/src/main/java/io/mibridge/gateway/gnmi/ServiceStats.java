package io.mibridge.gateway.gnmi;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;

/** Counts of the gNMI service as a whole. */
public final class ServiceStats {
  final LongAdder subscribers = new LongAdder();
  final LongAdder messages = new LongAdder();
  final LongAdder coalesced = new LongAdder();
  final AtomicLong getBytes = new AtomicLong();
  final LongAdder stuck = new LongAdder();
  final LongAdder eventsDropped = new LongAdder();

  /** Subscribe calls that are open now. */
  public long subscribers() {
    return subscribers.sum();
  }

  public long messagesSent() {
    return messages.sum();
  }

  /** Polls and traps whose changes were merged into earlier ones, for a slow subscriber. */
  public long batchesCoalesced() {
    return coalesced.sum();
  }

  /** Events that a slow subscriber had no room for. */
  public long eventsDropped() {
    return eventsDropped.sum();
  }

  public long stuckSubscribersClosed() {
    return stuck.sum();
  }
}
