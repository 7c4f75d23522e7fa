package io.mibridge.gateway.server;

import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.admin.AdminServer;
import io.mibridge.gateway.cluster.Cluster;
import io.mibridge.gateway.cluster.ClusterMeters;
import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.config.ClusterConfig;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.TrapConfig;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.gnmi.GnmiService;
import io.mibridge.gateway.gnmi.ServiceStats;
import io.mibridge.gateway.gnmi.Serving;
import io.mibridge.gateway.metrics.Measured;
import io.mibridge.gateway.metrics.Metrics;
import io.mibridge.gateway.page.RecordedSets;
import io.mibridge.gateway.page.Shown;
import io.mibridge.gateway.reload.ReloadState;
import io.mibridge.gateway.reload.RestartSettings;
import io.mibridge.gateway.set.Sets;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import io.mibridge.gateway.snmp.wire.TrapReceiver;
import io.mibridge.gateway.snmp.wire.TrapSettings;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** One running gateway: its parts, and the order in which they start, reload and stop. */
public final class Gateway implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Gateway.class);

  // Together these stay inside the 30 s that Kubernetes grants by default.
  private static final Duration SET_GRACE = Duration.ofSeconds(20);
  private static final Duration CALL_GRACE = Duration.ofSeconds(3);

  /** The settings that a reload cannot change come from this one. */
  private final GatewayConfig started;

  private final SnmpStack stack;
  private final ExecutorService workers;
  // Its queue has at most one task for each Set under way and each device.
  private final ExecutorService disk =
      Executors.newFixedThreadPool(2, new DefaultThreadFactory("disk", true));
  private final ServiceStats stats = new ServiceStats();
  private final ReloadState reloads = new ReloadState(this::tlsProblems);
  private final @Nullable TrapReceiver traps;
  private final @Nullable Cluster cluster;
  private final Sets sets;
  private final Roster roster;
  private final Authenticator authenticator;
  private final GnmiService service;
  private final Listeners listeners;
  private final Metrics metrics;
  private volatile @Nullable AdminServer admin;
  private volatile Setup setup;
  private volatile boolean ready;
  private boolean closed;

  private Gateway(Setup setup, SnmpStack stack) {
    this.setup = setup;
    this.stack = stack;
    started = setup.config();
    traps = listenForTraps(started.traps(), stack);
    workers =
        Executors.newFixedThreadPool(Math.max(4, cores()), new DefaultThreadFactory("gnmi", true));
    ClusterConfig shared = started.cluster();
    cluster =
        shared == null
            ? null
            : new Cluster(
                shared,
                journal ->
                    Sets.on(journal, started.stateDir(), setup.trees(), started.limits(), disk));
    sets =
        cluster == null
            ? Sets.in(started.stateDir(), setup.trees(), started.limits(), disk)
            : cluster.sets();
    roster =
        new Roster(
            new Connector(stack, traps, started.limits(), cluster),
            cluster == null ? sets : cluster);
    authenticator = new Authenticator(started);
    service = new GnmiService(serving(roster.fleet()));
    listeners = new Listeners(started, service, authenticator, stack, workers, cluster);
    metrics =
        new Metrics(
            new Measured(
                roster::fleet,
                roster::totals,
                stack::stats,
                traps == null ? null : traps::stats,
                stats,
                sets,
                authenticator,
                reloads,
                this::isReady,
                this::hasTargetMetrics));
  }

  /**
   * Starts listening. No device is asked for anything until a client asks.
   *
   * @throws UncheckedIOException if a port cannot be opened
   */
  public static Gateway start(Setup setup) {
    // A sidecar needs one loop. A fleet may grow by reloads, so it gets some to spare.
    int targets = setup.config().targets().size();
    SnmpStack stack = new SnmpStack(targets == 1 ? 1 : Math.min(cores(), Math.max(8, targets)));
    Gateway gateway = null;
    try {
      gateway = new Gateway(setup, stack);
      gateway.open();
      return gateway;
    } catch (RuntimeException e) {
      if (gateway == null) {
        stack.close();
      } else {
        gateway.close();
      }
      throw e;
    }
  }

  public InetSocketAddress gnmiAddress() {
    return listeners.mainAddress();
  }

  public @Nullable InetSocketAddress trapAddress() {
    return traps == null ? null : traps.address();
  }

  public @Nullable InetSocketAddress adminAddress() {
    AdminServer server = admin;
    return server == null ? null : server.address();
  }

  /** Null unless this gateway is a replica. */
  public @Nullable Cluster cluster() {
    return cluster;
  }

  /** An address as a client would write it. */
  public static String spell(InetSocketAddress address) {
    return NetUtil.toSocketAddressString(
        NetUtil.toAddressString(address.getAddress()), address.getPort());
  }

  /** Takes up other targets, users, mappings and MIBs. What is the same is not disturbed. */
  public synchronized void reload(Setup next) {
    if (closed) {
      return;
    }
    setup = next;
    authenticator.reload(next.config().access());
    if (cluster != null) {
      cluster.recheck(authenticator);
    }
    sets.use(next.trees());
    Roster.Change change = converge();
    List<String> unopened =
        listeners.openOwnPorts(next.config().targets().values()).stream()
            .map(failure -> String.valueOf(failure.getMessage()))
            .toList();
    List<String> fixed = RestartSettings.changed(started, next.config());
    LOG.info(
        "reloaded: {} target(s) added, {} changed, {} removed",
        change.added(),
        change.replaced(),
        change.removed());
    unopened.forEach(problem -> LOG.error("{}", problem));
    fixed.forEach(key -> LOG.warn("the change to '{}' takes effect only after a restart", key));
    change
        .waiting()
        .forEach(
            name -> LOG.warn("{} stays as it is until its Set, undo or commit has ended", name));
    reloads.succeed(fixed, unopened);
  }

  /** Turns unready, lets running Sets finish or be undone, then ends streams with UNAVAILABLE. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    ready = false;
    listeners.stopAccepting();
    long deadline = System.nanoTime() + SET_GRACE.toNanos();
    if (cluster != null) {
      cluster.leave(SET_GRACE);
    }
    Duration left = Duration.ofNanos(Math.max(1, deadline - System.nanoTime()));
    if (sets.drain().thenReturn(true).timeout(left, Mono.empty()).block() == null) {
      LOG.warn("a Set has not ended; it is in the journal, and is undone at the next start");
    }
    service.endSubscriptions("mibridge is shutting down");
    listeners.close(CALL_GRACE);
    AdminServer server = admin;
    if (server != null) {
      server.close();
    }
    if (cluster != null) {
      cluster.close();
    }
    roster.close();
    stack.close();
    workers.shutdownNow();
    disk.shutdown();
  }

  ReloadState reloads() {
    return reloads;
  }

  /** Makes the changes that had to wait, if they can be made now. */
  synchronized void catchUp() {
    List<String> before = reloads.waiting();
    if (!closed && !before.isEmpty()) {
      List<String> still = converge().waiting();
      before.stream()
          .filter(name -> !still.contains(name))
          .forEach(name -> LOG.info("the change to {} has now been made", name));
    }
  }

  private synchronized void open() {
    AdminConfig adminConfig = started.admin();
    if (adminConfig != null) {
      Shown shown =
          new Shown(service, authenticator, roster::history, reloads, this::gnmiAddress, cluster);
      admin = AdminPort.open(started, adminConfig, stack, this::isReady, metrics, shown);
    }
    converge();
    if (cluster != null) {
      metrics.add(new ClusterMeters(cluster));
      cluster.join(service, authenticator, workers);
    }
    for (UncheckedIOException failure : listeners.openOwnPorts(started.targets().values())) {
      throw failure;
    }
    listeners.openMain();
    ready = true;
    LOG.info(
        "gNMI listening on {} ({}) for {} target(s)",
        spell(gnmiAddress()),
        started.gnmi().tls() == null ? "without TLS" : "TLS",
        started.targets().size());
  }

  private Roster.Change converge() {
    GatewayConfig config = setup.config();
    Roster.Change change =
        roster.change(
            config.targets(),
            setup.trees(),
            config.log().traced(),
            fleet -> service.reload(serving(fleet), authenticator::renew));
    reloads.waitFor(change.waiting());
    return change;
  }

  private Serving serving(Fleet fleet) {
    return new Serving(
        fleet,
        setup.trees(),
        started.gnmi(),
        started.limits(),
        new RecordedSets(sets, roster::history),
        stack.nextLoop(),
        Schedulers.fromExecutor(workers),
        stats);
  }

  private boolean isReady() {
    return ready && (cluster == null || cluster.isReady());
  }

  private boolean hasTargetMetrics() {
    AdminConfig config = setup.config().admin();
    return config != null && config.targetMetrics();
  }

  private List<String> tlsProblems() {
    AdminServer server = admin;
    return Stream.of(listeners.tlsProblem(), server == null ? null : server.tlsProblem())
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  private static @Nullable TrapReceiver listenForTraps(
      @Nullable TrapConfig config, SnmpStack stack) {
    if (config == null) {
      return null;
    }
    TrapReceiver receiver =
        stack.listen(new TrapSettings(config.listen(), config.relays(), config.engineId()));
    LOG.info("traps listening on {}", spell(receiver.address()));
    return receiver;
  }

  private static int cores() {
    return Runtime.getRuntime().availableProcessors();
  }
}
