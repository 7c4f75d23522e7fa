package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.gnmi.Notification;
import io.mibridge.mapping.schema.Origin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The feeds of one STREAM subscription, which can change while it runs. Its owner calls {@link
 * #follow} in sequence; any thread may dispose it.
 */
final class Streams implements Disposable {
  /**
   * Only so many devices read their first values at a time. Those of a whole fleet at once would
   * overflow the SNMP sockets, and then wait in memory for the client.
   */
  static final int STARTS_AT_ONCE = 256;

  /**
   * A device that has not finished by now gives its turn to the next, and carries on. It is long,
   * since the cause may be that the gateway is busy, and then more devices would make it worse.
   */
  static final long TURN = TimeUnit.SECONDS.toNanos(20);

  private record Key(FeedSpec spec, Format format) {}

  private record Watched(Device device, Map<Key, Watch> watches) {}

  private final Outbox outbox;
  private final Consumer<Throwable> fail;
  private final Disposable.Composite running = Disposables.composite();
  private final AtomicInteger unsynced = new AtomicInteger(1);
  private Map<String, Watched> byName = Map.of();
  private boolean started;

  Streams(Outbox outbox, Consumer<Throwable> fail) {
    this.outbox = outbox;
    this.fail = fail;
  }

  /**
   * Starts and stops feeds so that they are these. A feed that is in both is not touched. The sync
   * follows the first values of the first call; feeds of later calls send theirs as updates.
   */
  void follow(Collection<Share> shares, boolean allTargets, boolean updatesOnly) {
    if (updatesOnly && !started) {
      outbox.holdForSync();
    }
    Map<String, Watched> left = new HashMap<>(byName);
    Map<String, Watched> now = new HashMap<>();
    List<Mono<Void>> starts = new ArrayList<>();
    for (Share share : shares) {
      Watched before = left.remove(share.device().name());
      if (before != null && !before.device().equals(share.device())) {
        before.watches().values().forEach(Watch::silence);
        before = null;
      }
      Map<Key, Watch> old = before == null ? Map.of() : before.watches();
      now.put(
          share.device().name(), watch(share, old, allTargets, updatesOnly && !started, starts));
    }
    Disposable.Swap starting = Disposables.swap();
    running.add(starting);
    starting.update(
        Flux.fromIterable(starts)
            .flatMap(start -> start, STARTS_AT_ONCE)
            .subscribe(null, fail, () -> running.remove(starting)));
    left.values().forEach(this::announceRemoval);
    byName = now;
    if (!started) {
      started = true;
      synced();
    }
  }

  @Override
  public void dispose() {
    running.dispose();
  }

  private Watched watch(
      Share share,
      Map<Key, Watch> old,
      boolean allTargets,
      boolean skipFirst,
      List<Mono<Void>> starts) {
    // A client that watches mibridge:/state wants to hear that the device is silent.
    boolean patient =
        allTargets
            || started
            || share.specs().stream().anyMatch(it -> it.query().tree().origin() == Origin.MIBRIDGE);
    Map<Key, Watch> outgoing = new HashMap<>(old);
    Map<Key, Watch> watches = new HashMap<>(2);
    List<Watch> incoming = new ArrayList<>();
    for (int i = 0; i < share.specs().size(); i++) {
      Key key = new Key(share.specs().get(i), share.formats().get(i));
      Watch watch = outgoing.remove(key);
      if (watch == null) {
        watch = new Watch(key, skipFirst);
        incoming.add(watch);
      }
      watches.put(key, watch);
    }
    // Feeds that are superseded run until the new ones have read, so no change falls between them.
    List<Watch> superseded = List.copyOf(outgoing.values());
    if (incoming.isEmpty()) {
      superseded.forEach(Watch::retire);
    } else {
      incoming.forEach(watch -> watch.superseded = superseded);
      starts.add(start(share.device(), patient, incoming, superseded));
    }
    return new Watched(share.device(), Map.copyOf(watches));
  }

  /** Starts a device's feeds. Completes when its turn is over. */
  private Mono<Void> start(
      Device device, boolean patient, List<Watch> incoming, List<Watch> superseded) {
    return Mono.create(
        turn -> {
          Disposable timer = device.loop().schedule(turn::success, TURN);
          turn.onDispose(timer);
          AtomicInteger unread = new AtomicInteger(incoming.size());
          Runnable read =
              () -> {
                if (unread.decrementAndGet() == 0) {
                  superseded.forEach(Watch::retire);
                  // The rest of the turn waits for the client, however long that takes.
                  timer.dispose();
                  outbox.whenSent(turn::success);
                }
              };
          incoming.forEach(watch -> watch.start(device, patient, read));
        });
  }

  /** As the reference collector does: a delete of the path {@code *}, in each origin. */
  private void announceRemoval(Watched gone) {
    gone.watches().values().forEach(Watch::silence);
    long now = gone.device().loop().toEpoch(gone.device().loop().now());
    gone.watches().keySet().stream()
        .map(key -> key.format().prefix())
        .distinct()
        .forEach(
            prefix -> {
              Notification.Builder delete =
                  Notification.newBuilder().setTimestamp(now).setPrefix(prefix);
              delete.addDeleteBuilder().addElemBuilder().setName("*");
              outbox.announce(delete.build());
            });
  }

  private void synced() {
    if (unsynced.decrementAndGet() == 0) {
      outbox.sync();
    }
  }

  /** One feed of one device. */
  private final class Watch {
    private final FeedSpec spec;
    private final Backlog.Lane lane;
    private final boolean skipFirst;
    private final Disposable.Swap feed = Disposables.swap();
    private volatile List<Watch> superseded = List.of();
    private volatile boolean lastSample;
    private boolean holdsSync;
    private boolean silent;

    Watch(Key key, boolean skipFirst) {
      this.spec = key.spec();
      this.lane = new Backlog.Lane(key.format());
      this.skipFirst = skipFirst;
      // Once the sync has gone, it is not sent again.
      holdsSync = unsynced.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    void start(Device device, boolean patient, Runnable read) {
      if (feed.isDisposed() || !running.add(feed)) {
        return;
      }
      feed.update(
          device
              .watch(spec, patient)
              .subscribe(
                  batch -> {
                    deliver(batch);
                    if (batch.isInitial()) {
                      read.run();
                    } else if (lastSample || !superseded.isEmpty()) {
                      handOver();
                    }
                  },
                  failure -> fail.accept(Statuses.naming(device, failure))));
    }

    /**
     * Its successor has read. That leaves out a tick which comes too soon after, so samples go on
     * for one more.
     */
    void retire() {
      superseded.forEach(Watch::retire);
      if (spec.mode() == FeedSpec.Mode.SAMPLE) {
        lastSample = true;
        releaseSync();
      } else {
        stop();
      }
    }

    private void handOver() {
      superseded.stream().filter(this::continues).forEach(Watch::silence);
      superseded = superseded.stream().filter(it -> !it.feed.isDisposed()).toList();
      if (lastSample) {
        stop();
      }
    }

    private boolean continues(Watch earlier) {
      return spec.mode() == FeedSpec.Mode.SAMPLE
          && earlier.spec.mode() == spec.mode()
          && earlier.spec.interval() == spec.interval()
          && earlier.spec.query().tree().origin() == spec.query().tree().origin();
    }

    /** Leaves the feed after what its device's loop has already queued. */
    void stop() {
      running.remove(feed);
      feed.dispose();
      releaseSync();
    }

    /** Leaves the feed, and nothing more of it is sent once this returns. */
    void silence() {
      synchronized (this) {
        silent = true;
      }
      superseded.forEach(Watch::silence);
      stop();
    }

    private synchronized void deliver(Batch batch) {
      if (!silent && !(skipFirst && batch.isInitial())) {
        outbox.add(lane, batch);
      }
      if (batch.isInitial()) {
        releaseSync();
      }
    }

    private synchronized void releaseSync() {
      if (holdsSync) {
        holdsSync = false;
        synced();
      }
    }
  }
}
