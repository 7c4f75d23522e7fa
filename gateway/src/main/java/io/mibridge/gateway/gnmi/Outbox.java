package io.mibridge.gateway.gnmi;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.Change;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.mapping.read.Entry;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * What one subscriber has yet to be sent. It sends only while gRPC's flow control allows, and never
 * makes a device wait: past its bound, a lane's batches merge into one that holds each leaf's
 * newest value. So it holds at most a few copies of the subscribed state. Any thread may call it.
 */
final class Outbox {
  private static final byte[] SYNC =
      SubscribeResponse.newBuilder().setSyncResponse(true).build().toByteArray();

  /** A lane coalesces once this many of its batches wait, if they hold {@link #FEW_CHANGES}. */
  private static final int FEW_BATCHES = 2;

  /** Small batches, such as each step of a flap, are kept apart for longer. */
  private static final int FEW_CHANGES = 64;

  /** The batches of one feed of one device, which stay in order. */
  static final class Lane {
    private final Format format;
    private int batches;
    private int changes;
    private @Nullable Parcel last;

    Lane(Format format) {
      this.format = format;
    }
  }

  private interface Item {
    /** Takes its turn, and returns what to send. */
    List<byte[]> open();
  }

  private static final class Parcel implements Item {
    private final Lane lane;
    private final Batch batch;
    private @Nullable Map<Entry.Id, Change> merged;

    Parcel(Lane lane, Batch batch) {
      this.lane = lane;
      this.batch = batch;
      lane.batches++;
      lane.changes += batch.changes().size();
      // First values must stay ahead of the sync, so nothing is merged into them.
      lane.last = batch.isInitial() ? null : this;
    }

    void absorb(Batch later) {
      if (merged == null) {
        merged = new LinkedHashMap<>();
        absorb(batch);
      }
      for (Change change : later.changes()) {
        merged.merge(change.entry().id(), change, Change::then);
      }
    }

    @Override
    public List<byte[]> open() {
      lane.batches--;
      lane.changes -= batch.changes().size();
      lane.last = equals(lane.last) ? null : lane.last;
      return merged == null
          ? batch.encoded(lane.format, changes -> NotificationEncoder.encode(changes, lane.format))
          : NotificationEncoder.encode(List.copyOf(merged.values()), lane.format);
    }
  }

  private final ServerCall<?, byte[]> call;
  private final Loop timers;
  private final Duration stuckAfter;
  private final ServiceStats stats;
  private final Runnable onClosed;
  private final Set<Item> queue = new LinkedHashSet<>();
  private Iterator<byte[]> sending = Collections.emptyIterator();
  private @Nullable Disposable stuckTimer;
  private long progressAt;
  private boolean flushing;
  private boolean closed;

  Outbox(
      ServerCall<?, byte[]> call,
      Loop timers,
      Duration stuckAfter,
      ServiceStats stats,
      Runnable onClosed) {
    this.call = call;
    this.timers = timers;
    this.stuckAfter = stuckAfter;
    this.stats = stats;
    this.onClosed = onClosed;
  }

  synchronized void add(Lane lane, Batch batch) {
    Parcel last = lane.last;
    if (last != null && lane.batches >= FEW_BATCHES && lane.changes >= FEW_CHANGES) {
      // It moves to the back: it is now newer than what other lanes have queued since.
      queue.remove(last);
      last.absorb(batch);
      stats.coalesced.increment();
      enqueue(last);
    } else {
      enqueue(new Parcel(lane, batch));
    }
  }

  /** Completes when the batch's turn has come, so that a one-shot read keeps the client's pace. */
  Mono<Void> send(Format format, Batch batch) {
    return Mono.create(
        sink -> {
          synchronized (this) {
            enqueue(new Parcel(new Lane(format), batch));
            enqueue(action(sink::success));
          }
        });
  }

  synchronized void sync() {
    enqueue(
        new Item() {
          @Override
          public List<byte[]> open() {
            return List.of(SYNC);
          }
        });
  }

  /** Queues a notification that comes from no feed. */
  synchronized void announce(Notification notification) {
    byte[] message = SubscribeResponse.newBuilder().setUpdate(notification).build().toByteArray();
    enqueue(() -> List.of(message));
  }

  /** Ends the call with OK after all that is queued. */
  synchronized void finish() {
    enqueue(action(() -> close(Status.OK)));
  }

  /** Ends the call now, dropping what is queued. */
  synchronized void close(Status status) {
    if (!closed) {
      call.close(status, new Metadata());
      abandon();
    }
  }

  /** The client has gone. */
  synchronized void abandon() {
    if (!closed) {
      closed = true;
      queue.clear();
      sending = Collections.emptyIterator();
      stopStuckTimer();
      onClosed.run();
    }
  }

  synchronized void flush() {
    // An item's turn may add more items, and the loop below will reach them.
    if (flushing) {
      return;
    }
    flushing = true;
    int sent = 0;
    try {
      while (!closed && (sending.hasNext() ? call.isReady() : !queue.isEmpty())) {
        if (sending.hasNext()) {
          call.sendMessage(sending.next());
          sent++;
        } else {
          Item next = queue.iterator().next();
          queue.remove(next);
          sending = next.open().iterator();
        }
      }
    } finally {
      flushing = false;
    }
    stats.messages.add(sent);
    watchForStall(sent > 0);
  }

  private void enqueue(Item item) {
    if (!closed) {
      queue.add(item);
      flush();
    }
  }

  private void watchForStall(boolean progressed) {
    if (!sending.hasNext()) {
      stopStuckTimer();
    } else if (stuckTimer == null) {
      progressAt = timers.now();
      stuckTimer = timers.schedule(this::checkStuck, stuckAfter.toNanos());
    } else if (progressed) {
      progressAt = timers.now();
    }
  }

  private void stopStuckTimer() {
    if (stuckTimer != null) {
      stuckTimer.dispose();
      stuckTimer = null;
    }
  }

  private synchronized void checkStuck() {
    if (stuckTimer == null) {
      return;
    }
    long left = progressAt + stuckAfter.toNanos() - timers.now();
    if (left > 0) {
      stuckTimer.dispose();
      stuckTimer = timers.schedule(this::checkStuck, left);
      return;
    }
    stats.stuck.increment();
    close(
        Status.RESOURCE_EXHAUSTED.withDescription(
            "the client has read nothing for limits.stuck-subscriber ("
                + stuckAfter.toSeconds()
                + "s)"));
  }

  private static Item action(Runnable action) {
    return () -> {
      action.run();
      return List.of();
    };
  }
}
