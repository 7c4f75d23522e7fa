package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.Change;
import io.mibridge.mapping.read.Entry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What waits for one subscriber, in order and within bounds. Past its bound, a lane's batches merge
 * into one that holds each leaf's newest value, so at most a few copies of the subscribed state
 * wait. Events cannot merge: the oldest is dropped, and the next one says so.
 */
final class Backlog {
  /** A lane coalesces once this many of its batches wait, if they hold {@link #FEW_CHANGES}. */
  private static final int FEW_BATCHES = 2;

  /** Small batches, such as each step of a flap, are kept apart for longer. */
  private static final int FEW_CHANGES = 64;

  /** For all devices together. Past it, each device may still have one event waiting. */
  static final int MOST_EVENTS = 4096;

  interface Item {
    /** Takes its turn, and returns what to send. */
    List<byte[]> open();
  }

  /** The batches of one feed of one device, which stay in order. */
  static final class Lane {
    private final Format format;
    private final Queue<Item> events = new ArrayDeque<>(0);
    private int dropped;
    private int batches;
    private int changes;
    private @Nullable Parcel last;

    Lane(Format format) {
      this.format = format;
    }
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

  private final ServiceStats stats;
  private final Set<Item> queue = new LinkedHashSet<>();
  private int events;

  Backlog(ServiceStats stats) {
    this.stats = stats;
  }

  void add(Lane lane, Batch batch) {
    Parcel last = lane.last;
    if (batch.changes().isEmpty()) {
      return;
    }
    if (lane.format.kind() == Format.Kind.EVENTS) {
      addEvent(lane, batch);
    } else if (last != null && lane.batches >= FEW_BATCHES && lane.changes >= FEW_CHANGES) {
      // It moves to the back: it is now newer than what other lanes have queued since.
      queue.remove(last);
      last.absorb(batch);
      stats.coalesced.increment();
      queue.add(last);
    } else {
      queue.add(new Parcel(lane, batch));
    }
  }

  void add(Item item) {
    queue.add(item);
  }

  void addFirst(Item item) {
    List<Item> rest = new ArrayList<>(queue);
    queue.clear();
    queue.add(item);
    queue.addAll(rest);
  }

  boolean isEmpty() {
    return queue.isEmpty();
  }

  Item take() {
    Item next = queue.iterator().next();
    queue.remove(next);
    return next;
  }

  void clear() {
    queue.clear();
  }

  private void addEvent(Lane lane, Batch batch) {
    if (events >= MOST_EVENTS && !lane.events.isEmpty()) {
      queue.remove(lane.events.remove());
      events--;
      lane.dropped = Math.max(lane.dropped, lane.dropped + 1);
      stats.eventsDropped.increment();
    }
    Item event = () -> openEvent(lane, batch);
    lane.events.add(event);
    queue.add(event);
    events++;
  }

  private List<byte[]> openEvent(Lane lane, Batch batch) {
    int dropped = lane.dropped;
    lane.dropped = 0;
    lane.events.remove();
    events--;
    return dropped == 0
        ? batch.encoded(lane.format, changes -> EventEncoder.encode(changes, lane.format, 0))
        : EventEncoder.encode(batch.changes(), lane.format, dropped);
  }
}
