package io.mibridge.gateway.cluster;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** Coordinators in virtual time. At every step it checks that no shard has two writers. */
final class VirtualCluster {
  static final Duration LEASE = Duration.ofSeconds(15);
  static final int SHARDS = 32;
  private static final long STEP_MILLIS = 250;

  /** What happens to a replica's calls. */
  enum Link {
    GOOD,
    CUT,
    /** Writes are carried out, and their answers are lost. */
    DEAF,
    /** The process stands still for two leases between a write and its answer. */
    STALLS_ONCE
  }

  final MemoryLeases leases = new MemoryLeases();
  final List<Replica> replicas = new ArrayList<>();
  int calls;
  long millisACall;
  private long millis;

  final class Replica implements LeaseApi, Coordinator.Duties {
    final Member self;
    final Owners owners;
    final Coordinator coordinator;
    final LeaseJournal journal;
    final Set<Integer> polling = new HashSet<>();
    Link link = Link.GOOD;
    boolean frozen;
    Mono<Void> runningSets = Mono.empty();
    int takings;

    /** How long its machine has been suspended, which its monotonic clock does not count. */
    long suspendedMillis;

    private long nextTick;

    Replica(String name, int shards) {
      self = new Member("c", name, "i" + replicas.size(), name + ":1", new Shards(shards), LEASE);
      owners = new Owners(self.shards());
      // No two clocks agree.
      long offset = replicas.size() * 1_000_000L;
      Supplier<Moment> clock =
          () -> new Moment((millis + offset - suspendedMillis) * 1_000_000, millis - offset);
      coordinator = new Coordinator(this, self, clock, owners, this);
      journal = new LeaseJournal(self.shards(), coordinator::holding, Schedulers.immediate());
    }

    boolean mayWrite(int shard) {
      Holding holding = coordinator.holding(shard);
      return holding != null && holding.refusal() == null;
    }

    @Override
    public List<LeaseState> list() {
      return call(leases::list);
    }

    @Override
    public LeaseState get(String name) {
      return call(() -> leases.get(name));
    }

    @Override
    public LeaseState write(LeaseState lease) {
      LeaseState written = call(() -> leases.write(lease));
      if (link == Link.DEAF) {
        throw new Failure("no answer");
      }
      if (link == Link.STALLS_ONCE && lease.name().contains("shard")) {
        link = Link.GOOD;
        frozen = true;
        run(LEASE.multipliedBy(2));
        frozen = false;
      }
      return written;
    }

    @Override
    public void delete(String name) {
      call(() -> name);
      leases.delete(name);
    }

    @Override
    public void close() {}

    @Override
    public void begin(int shard) {
      polling.add(shard);
      takings++;
    }

    @Override
    public Mono<Void> finish(int shard) {
      return runningSets;
    }

    @Override
    public void stop(int shard) {
      polling.remove(shard);
    }

    private <T> T call(Supplier<T> work) {
      calls++;
      millis += millisACall;
      requireOneWriter();
      if (link == Link.CUT) {
        throw new Failure("the API server cannot be reached");
      }
      return work.get();
    }
  }

  Replica start(String name) {
    return start(name, SHARDS);
  }

  Replica start(String name, int shards) {
    Replica replica = new Replica(name, shards);
    replicas.add(replica);
    return replica;
  }

  void run(Duration span) {
    for (long end = millis + span.toMillis(); millis < end; millis += STEP_MILLIS) {
      for (Replica replica : replicas) {
        if (!replica.frozen && millis >= replica.nextTick) {
          long every = replica.self.renewEvery().toMillis();
          replica.nextTick = millis + (replica.coordinator.tick() ? every : every / 4);
          requireOneWriter();
        }
      }
    }
  }

  /** The replica that may write each shard that has one. */
  Map<Integer, String> writers() {
    Map<Integer, String> writers = new TreeMap<>();
    for (Replica replica : replicas) {
      for (int shard = 0; shard < SHARDS; shard++) {
        if (replica.mayWrite(shard) && writers.put(shard, replica.self.replica()) != null) {
          throw new AssertionError("shard " + shard + " has two writers at " + millis + " ms");
        }
      }
    }
    return writers;
  }

  private void requireOneWriter() {
    Map<Integer, String> unused = writers();
  }
}
