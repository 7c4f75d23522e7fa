package io.mibridge.gateway.cluster;

import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.netty.NettyServerBuilder;
import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.access.ServerTls;
import io.mibridge.gateway.config.ClusterConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.gnmi.GnmiService;
import io.mibridge.gateway.set.Custody;
import io.mibridge.gateway.set.Journal;
import io.mibridge.gateway.set.Sets;
import io.mibridge.gateway.snmp.TrapHandler;
import io.mibridge.gateway.snmp.WriteFence;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * This gateway as one replica of a cluster. Every replica has all the targets, and a device polls
 * only when asked, so ownership comes down to where calls go and who may write.
 */
public final class Cluster implements Custody, AutoCloseable {
  private static final int JOURNAL_THREADS = 4;
  private static final int JOURNAL_QUEUE = 10_000;

  /** Over a full batch of the largest traps. */
  private static final int LARGEST_REQUEST = 256 << 20;

  private final ClusterConfig config;
  private final Member self;
  private final LeaseApi api;
  private final Owners owners;
  private final Peers peers;
  private final Route.Network network;
  private final Scheduler journalThreads =
      Schedulers.newBoundedElastic(JOURNAL_THREADS, JOURNAL_QUEUE, "journal", 60, true);
  private final Sets sets;
  private final ShardDuties duties;
  private final Coordinator coordinator;
  private final Ticker ticker;
  private final TrapRelay.Counts trapCounts = new TrapRelay.Counts();
  private final List<TrapRelay> trapRelays;
  private volatile @Nullable Ports ports;

  private record Ports(Front front, PeerGate gate, Server server, ServerTls tls) {}

  /** Asks nothing of the API server yet. {@code setsOn} makes the gateway's Sets on a journal. */
  public Cluster(ClusterConfig config, Function<Journal, Sets> setsOn) {
    this.config = config;
    self =
        new Member(
            config.name(),
            config.replica(),
            UUID.randomUUID().toString(),
            NetUtil.toSocketAddressString(
                NetUtil.toAddressString(config.advertise().getAddress()),
                config.advertise().getPort()),
            new Shards(config.shards()),
            config.leaseDuration());
    api = KubernetesLeases.connect(config.namespace(), config.name(), self.lease().dividedBy(3));
    owners = new Owners(self.shards());
    peers = new Peers(config.tls());
    network = new Route.Network(self, owners, peers);
    sets = setsOn.apply(new LeaseJournal(self.shards(), this::holding, journalThreads));
    duties = new ShardDuties(self.shards(), sets, this::evict);
    coordinator = new Coordinator(api, self, Moment::now, owners, duties);
    ticker = new Ticker(coordinator, network);
    trapRelays =
        IntStream.range(0, config.shards())
            .mapToObj(
                shard -> new TrapRelay(new Route(network, shard, "", false, null), trapCounts))
            .toList();
  }

  public Sets sets() {
    return sets;
  }

  public WriteFence fence(String target) {
    int shard = self.shards().of(target);
    return () -> {
      Holding holding = holding(shard);
      return holding == null ? "this replica no longer owns the target" : holding.refusal();
    };
  }

  /** Hands a target's traps to {@code here} while it is owned here, and else to its owner. */
  public TrapHandler traps(String target, TrapHandler here) {
    int shard = self.shards().of(target);
    return (trap, certain) ->
        holding(shard) != null
            ? here.accept(trap, certain)
            : trapRelays.get(shard).offer(new TrapCodec.Attributed(target, trap, certain));
  }

  @Override
  public void attach(Device device) {
    duties.attach(device);
  }

  @Override
  public Mono<Void> detach(Device device) {
    return duties.detach(device);
  }

  /**
   * Opens the peer port and begins to take shards.
   *
   * @throws UncheckedIOException if the port cannot be opened
   */
  public void join(GnmiService service, Authenticator authenticator, Executor handlers) {
    PeerGate gate = new PeerGate(self, coordinator, authenticator);
    ServerTls tls = ServerTls.watch(config.tls());
    Server server =
        NettyServerBuilder.forAddress(config.listen())
            .sslContext(tls.context())
            .executor(handlers)
            .maxInboundMessageSize(LARGEST_REQUEST)
            .permitKeepAliveTime(Peers.PING.toSeconds() / 2, TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .keepAliveTime(Peers.PING.toSeconds() * 3, TimeUnit.SECONDS)
            .addService(service.definition(null))
            .addService(new PeerService(owners, service::serving).definition())
            .intercept(gate)
            .build();
    ports = new Ports(new Front(network, service::serving), gate, server, tls);
    try {
      server.start();
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new UncheckedIOException(
          "cannot listen for replicas on port %d: %s"
              .formatted(config.listen().getPort(), cause.getMessage()),
          e);
    }
    ticker.start();
  }

  /** What a client's listener serves in place of {@code local}. Call it after {@link #join}. */
  public ServerServiceDefinition front(ServerServiceDefinition local, @Nullable String ownTarget) {
    return Objects.requireNonNull(ports).front().definition(local, ownTarget);
  }

  /** After the users have changed. */
  public void recheck(Authenticator authenticator) {
    Ports open = ports;
    if (open != null) {
      open.front().recheck(authenticator::renew);
    }
  }

  /**
   * True from the first reading of the Leases on: a replica serves reads without the API server.
   */
  public boolean isReady() {
    return coordinator.hasJoined();
  }

  public @Nullable String ownerOf(String target) {
    return replicaOf(self.shards().of(target));
  }

  public ClusterStatus status() {
    return new ClusterStatus(
        self.replica(),
        coordinator.members(),
        IntStream.range(0, config.shards())
            .mapToObj(it -> Objects.requireNonNullElse(replicaOf(it), ""))
            .toList(),
        coordinator.problem(),
        trapCounts.forwarded().sum(),
        trapCounts.dropped().sum());
  }

  /** Ends clients' subscriptions, and hands each shard over once its Sets have ended. It blocks. */
  public void leave(Duration grace) {
    Ports open = ports;
    if (open != null) {
      open.front().endSubscriptions("mibridge is shutting down");
      ticker.leave(grace);
      // Shards that could not be handed over run out, and their subscribers must wait for that.
      IntStream.range(0, config.shards()).forEach(coordinator::abandon);
    }
  }

  @Override
  public void close() {
    Ports open = ports;
    ticker.close();
    if (open != null) {
      stop(open.server());
      open.tls().close();
    }
    peers.close();
    journalThreads.dispose();
    api.close();
  }

  /** The answer to the last Set may still be on its way to another replica. */
  private static void stop(Server server) {
    try {
      server.shutdown().awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    server.shutdownNow();
  }

  boolean owns(int shard) {
    return holding(shard) != null;
  }

  private @Nullable Holding holding(int shard) {
    return coordinator.holding(shard);
  }

  private @Nullable String replicaOf(int shard) {
    Owner owner = owners.of(shard);
    return owner == null ? null : owner.replica();
  }

  private void evict(int shard) {
    Ports open = ports;
    if (open != null) {
      open.gate().evict(shard);
    }
  }
}
