package io.mibridge.gateway.cluster;

import io.grpc.Metadata;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;

/** The coordinator's thread. It is apart from all others, so that no load delays a renewal. */
final class Ticker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Ticker.class);

  /** How much more often the Leases are read while shards move. */
  private static final int HURRY = 4;

  private final Coordinator coordinator;
  private final Route.Network network;
  private final Semaphore wake = new Semaphore(0);
  private final Thread thread = new Thread(this::run, "leases");
  private volatile boolean leaving;

  Ticker(Coordinator coordinator, Route.Network network) {
    this.coordinator = coordinator;
    this.network = network;
    thread.setDaemon(true);
  }

  void start() {
    thread.start();
  }

  /** Waits until all shards are handed over, or the API server has failed, or the time is up. */
  void leave(Duration grace) {
    coordinator.leave();
    leaving = true;
    wake.release();
    try {
      thread.join(Math.max(1, grace.toMillis()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    close();
  }

  @Override
  public void close() {
    thread.interrupt();
  }

  private void run() {
    try {
      while (true) {
        long start = System.nanoTime();
        boolean last = leaving;
        boolean settled = tick();
        if (last && (coordinator.hasLeft() || coordinator.problem() != null)) {
          return;
        }
        Duration every = network.self().renewEvery().dividedBy(settled && !last ? 1 : HURRY);
        boolean unused =
            wake.tryAcquire(every.toNanos() - (System.nanoTime() - start), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      LOG.debug("no more Leases are renewed");
    }
  }

  private boolean tick() {
    try {
      boolean settled = coordinator.tick();
      if (coordinator.problem() != null && !leaving && !thread.isInterrupted()) {
        askPeers();
      }
      network.peers().retain(network.owners().all().values());
      return settled;
    } catch (RuntimeException e) {
      // The thread must go on, or this replica would keep serving shards that it has lost.
      LOG.error("keeping the Leases failed unexpectedly", e);
      return true;
    }
  }

  /** Only they can tell whether the API server is down for all, or this replica is cut off. */
  private void askPeers() {
    Collection<Owner> known = network.owners().all().values();
    Flux.fromIterable(known)
        .filter(owner -> !owner.holder().equals(network.self().holder()))
        .distinct(Owner::holder)
        .flatMap(
            owner ->
                network
                    .peers()
                    .call(owner, Protocol.OWNERS, new Metadata(), new byte[0])
                    .onErrorComplete())
        .take(network.self().renewEvery().dividedBy(2))
        .map(PeerService::parseOwners)
        .toIterable()
        .forEach(coordinator::learn);
  }
}
