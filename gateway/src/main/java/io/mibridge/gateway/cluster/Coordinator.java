package io.mibridge.gateway.cluster;

import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;

/**
 * Takes, renews and hands over this replica's shards. Who may write rests on the shards' Leases
 * alone; the members' Leases only say who should have which. One thread calls {@link #tick}.
 */
final class Coordinator {
  /** What holding a shard means to the rest of the replica. */
  interface Duties {
    void begin(int shard);

    /** Takes no more Sets, and completes when those under way have ended. */
    Mono<Void> finish(int shard);

    /** Stops polling. It may be called more than once. */
    void stop(int shard);
  }

  private static final Logger LOG = LoggerFactory.getLogger(Coordinator.class);

  private final LeaseApi api;
  private final Member self;
  private final Supplier<Moment> clock;
  private final Owners owners;
  private final Duties duties;
  private final Sightings sightings;
  private final Map<Integer, Holding> holdings = new ConcurrentHashMap<>();

  /** For each shard on its way out, whether its Sets have ended. */
  private final Map<Integer, Boolean> finished = new ConcurrentHashMap<>();

  private @Nullable Moment announced;
  private volatile Set<String> members = Set.of();
  private volatile @Nullable String problem = "the Kubernetes API server has not answered yet";
  private volatile boolean joined;
  private volatile boolean leaving;

  Coordinator(LeaseApi api, Member self, Supplier<Moment> clock, Owners owners, Duties duties) {
    this.api = api;
    this.self = self;
    this.clock = clock;
    this.owners = owners;
    this.duties = duties;
    this.sightings = new Sightings(self.writableFor());
  }

  @Nullable Holding holding(int shard) {
    Holding holding = holdings.get(shard);
    return holding == null || holding.hasEnded() ? null : holding;
  }

  /** Whether a Set that comes now would be taken, or is for the next owner. */
  boolean takesSets(int shard) {
    return holding(shard) != null && !finished.containsKey(shard);
  }

  /** Why the last tick failed; null if it did not. */
  @Nullable String problem() {
    return problem;
  }

  Set<String> members() {
    return members;
  }

  boolean hasJoined() {
    return joined;
  }

  /** From the next tick on, every shard is handed over. */
  void leave() {
    leaving = true;
  }

  /** Stops serving a shard without telling the API server. Any thread may call this. */
  void abandon(int shard) {
    Holding holding = holding(shard);
    if (holding != null) {
      holding.end();
      duties.stop(shard);
    }
  }

  boolean hasLeft() {
    return leaving && holdings.isEmpty() && announced == null;
  }

  /** Returns whether all shards are where they should be, so that the next tick can wait. */
  boolean tick() {
    try {
      boolean settled = reconcile();
      if (problem != null) {
        LOG.info("in cluster {} as {}, with members {}", self.cluster(), self.holder(), members);
      }
      problem = null;
      joined = true;
      return settled;
    } catch (LeaseApi.Failure e) {
      if (problem == null || (!joined && !problem.equals(e.getMessage()))) {
        LOG.warn("{}; Sets are refused until that is over", e.getMessage());
      }
      problem = e.getMessage();
      return true;
    }
  }

  /** Takes another replica's reading of the Leases, for when the API server cannot be asked. */
  void learn(Map<Integer, Owner> heard) {
    heard.forEach(
        (shard, owner) -> {
          if (owners.isNews(shard, owner) && !owner.holder().equals(self.holder())) {
            Holding holding = holdings.get(shard);
            if (holding != null) {
              lose(shard, holding);
            }
            owners.set(shard, owner);
          }
        });
  }

  private boolean reconcile() {
    sightings.update(api.list(), clock.get());
    // What is lost is dropped first, since any later call may fail.
    holdings.forEach(this::dropIfLost);
    requireSameShards();
    announce();
    members = liveMembers();
    holdings.forEach(this::keep);
    Moment renewed = clock.get();
    boolean settled = true;
    for (int shard = 0; shard < self.shards().count(); shard++) {
      // Taking many shards must not hold up the renewal of those taken first.
      if (isWanted(shard) && !clock.get().isSurelyPast(renewed, self.renewEvery())) {
        acquireIfFree(shard);
      }
      Owner owner = ownerOf(shard);
      owners.set(shard, owner);
      settled &= owner != null && owner.replica().equals(Shards.preferred(shard, members));
    }
    return settled;
  }

  /**
   * Replicas with different counts would give one device two owners. The first shard's Lease is
   * made before any other, so only one count can ever win.
   */
  private void requireSameShards() {
    String ours = Integer.toString(self.shards().count());
    LeaseState first = sightings.lease(self.shardLease(0));
    if (first.version() == null && first.holder() == null) {
      try {
        api.write(first.with(Map.of(LeaseState.SHARDS, ours)));
      } catch (LeaseApi.Conflict e) {
        LOG.debug("another replica made {} first", first.name());
      }
      sightings.update(api.list(), clock.get());
    }
    for (LeaseState lease : sightings.leases()) {
      String theirs = lease.annotations().getOrDefault(LeaseState.SHARDS, ours);
      if (!theirs.equals(ours)) {
        throw new LeaseApi.Failure(
            "cluster.shards is %s, and Lease %s says that the cluster has %s"
                .formatted(ours, lease.name(), theirs));
      }
    }
  }

  private void announce() {
    String name = self.memberPrefix() + self.replica();
    Moment now = clock.get();
    if (leaving) {
      if (announced != null) {
        api.delete(name);
        announced = null;
      }
    } else if (announced == null || now.mayBePast(announced, self.renewEvery().dividedBy(2))) {
      try {
        api.write(self.take(sightings.lease(name)));
        announced = now;
      } catch (LeaseApi.Conflict e) {
        LOG.warn("{}; each replica needs a name of its own", e.getMessage());
      }
    }
  }

  private Set<String> liveMembers() {
    Set<String> live = new TreeSet<>();
    for (LeaseState lease : sightings.leases()) {
      if (lease.name().startsWith(self.memberPrefix()) && lease.version() != null) {
        String replica = lease.name().substring(self.memberPrefix().length());
        if (sightings.isHeld(lease.name())) {
          live.add(replica);
        } else if (!replica.equals(self.replica())) {
          // Otherwise each newcomer would take it for alive, and leave shards to it.
          api.delete(lease.name());
        }
      }
    }
    if (leaving) {
      live.remove(self.replica());
    } else {
      live.add(self.replica());
    }
    return live;
  }

  private boolean isWanted(int shard) {
    return self.replica().equals(Shards.preferred(shard, members));
  }

  private void dropIfLost(int shard, Holding holding) {
    LeaseState found = sightings.lease(self.shardLease(shard));
    if (holding.hasEnded() || found.version() == null || !self.holder().equals(found.holder())) {
      lose(shard, holding);
    }
  }

  private void lose(int shard, Holding holding) {
    if (!finished.containsKey(shard)) {
      LOG.warn("lost shard {}", shard);
    }
    holding.end();
    duties.stop(shard);
    finish(shard);
  }

  private void finish(int shard) {
    if (finished.putIfAbsent(shard, false) == null) {
      duties.finish(shard).onErrorComplete().subscribe(null, null, () -> finished.put(shard, true));
    }
  }

  /** A shard stays here until its Sets have ended, so that none goes on in a later tenure. */
  private void keep(int shard, Holding holding) {
    if (!isWanted(shard)) {
      finish(shard);
    }
    if (finished.getOrDefault(shard, false)) {
      holdings.remove(shard);
      finished.remove(shard);
      duties.stop(shard);
      if (!holding.hasEnded()) {
        release(shard, holding);
      }
    } else if (!holding.hasEnded()) {
      try {
        holding.renewIfDue();
      } catch (LeaseApi.Failure e) {
        if (!holding.hasEnded()) {
          throw e;
        }
        lose(shard, holding);
      }
    }
  }

  private void release(int shard, Holding holding) {
    try {
      holding.release();
      LOG.info("released shard {}", shard);
    } catch (LeaseApi.Conflict e) {
      LOG.info("shard {} is left to run out: {}", shard, e.getMessage());
    }
  }

  private void acquireIfFree(int shard) {
    LeaseState found = sightings.lease(self.shardLease(shard));
    // It is ours with no holding if the answer to our taking it was lost.
    boolean free = !sightings.isHeld(found.name()) || self.holder().equals(found.holder());
    if (free && !holdings.containsKey(shard)) {
      try {
        holdings.put(shard, Holding.acquire(api, self, clock, found));
        duties.begin(shard);
        LOG.info("took shard {}", shard);
      } catch (LeaseApi.Conflict e) {
        LOG.debug("shard {}: {}", shard, e.getMessage());
      }
    }
  }

  private @Nullable Owner ownerOf(int shard) {
    Holding holding = holding(shard);
    LeaseState lease = holding == null ? sightings.lease(self.shardLease(shard)) : holding.lease();
    String holder = lease.holder();
    String address = lease.annotations().get(LeaseState.ADDRESS);
    boolean held =
        holding != null || (sightings.isHeld(lease.name()) && !self.holder().equals(holder));
    return held && holder != null && address != null
        ? new Owner(holder, address, lease.transitions())
        : null;
  }
}
