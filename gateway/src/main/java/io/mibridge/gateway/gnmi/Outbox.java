package io.mibridge.gateway.gnmi;

import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.gnmi.Backlog.Item;
import io.mibridge.gateway.gnmi.Backlog.Lane;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SubscribeResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;

/**
 * What one subscriber has yet to be sent. It sends only while gRPC's flow control allows, and never
 * makes a device wait: its {@link Backlog} takes everything. Any thread may call it.
 */
final class Outbox {
  private static final byte[] SYNC =
      SubscribeResponse.newBuilder().setSyncResponse(true).build().toByteArray();

  private final ServerCall<?, byte[]> call;
  private final Loop timers;
  private final Duration stuckAfter;
  private final ServiceStats stats;
  private final Runnable onClosed;
  private final Backlog backlog;
  private Iterator<byte[]> sending = Collections.emptyIterator();
  private @Nullable Disposable stuckTimer;
  private long progressAt;
  private boolean held;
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
    this.backlog = new Backlog(stats);
    this.onClosed = onClosed;
  }

  synchronized void add(Lane lane, Batch batch) {
    if (!closed) {
      backlog.add(lane, batch);
      flush();
    }
  }

  /** Completes when the batch's turn has come, so that a one-shot read keeps the client's pace. */
  Mono<Void> send(Format format, Batch batch) {
    return Mono.create(
        sink -> {
          synchronized (this) {
            add(new Lane(format), batch);
            enqueue(action(sink::success));
          }
        });
  }

  /** Runs an action once all that is queued has gone, or at once if nothing may go yet. */
  synchronized void whenSent(Runnable action) {
    if (held) {
      action.run();
    } else {
      enqueue(action(action));
    }
  }

  /** Nothing is sent until the next sync, which then goes first. */
  synchronized void holdForSync() {
    held = true;
  }

  synchronized void sync() {
    Item sync =
        new Item() {
          @Override
          public List<byte[]> open() {
            return List.of(SYNC);
          }
        };
    if (held) {
      held = false;
      backlog.addFirst(sync);
      flush();
    } else {
      enqueue(sync);
    }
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
      backlog.clear();
      sending = Collections.emptyIterator();
      stopStuckTimer();
      onClosed.run();
    }
  }

  synchronized void flush() {
    // An item's turn may add more items, and the loop below will reach them.
    if (flushing || held) {
      return;
    }
    flushing = true;
    int sent = 0;
    try {
      while (!closed && (sending.hasNext() ? call.isReady() : !backlog.isEmpty())) {
        if (sending.hasNext()) {
          call.sendMessage(sending.next());
          sent++;
        } else {
          sending = backlog.take().open().iterator();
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
      backlog.add(item);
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
