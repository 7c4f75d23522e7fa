package io.mibridge.gateway.server;

import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.access.ServerTls;
import io.mibridge.gateway.cluster.Cluster;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.config.TlsConfig;
import io.mibridge.gateway.gnmi.GnmiService;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import io.mibridge.gnmi.gNMIGrpc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The gRPC ports: the gateway's own, and those of targets that have one. One thread at a time
 * changes them.
 */
final class Listeners {
  /** Clients ping as often as every 10 s; grpc-java's default would drop them. */
  private static final Duration SHORTEST_PING = Duration.ofSeconds(5);

  /** Our own pings find a subscriber that vanished while its paths were quiet. */
  private static final Duration PING = Duration.ofMinutes(2);

  private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);

  private record OwnPort(String target, InetSocketAddress address) {}

  private final GatewayConfig config;
  private final GnmiService service;
  private final SnmpStack stack;
  private final @Nullable Cluster cluster;
  private final Executor handlers;
  private final Authenticator authenticator;
  private final @Nullable ServerTls tls;
  private final HealthStatusManager health = new HealthStatusManager();
  private final List<Server> servers = new ArrayList<>();
  private final Map<OwnPort, Server> ownPorts = new HashMap<>();
  private volatile InetSocketAddress mainAddress;

  Listeners(
      GatewayConfig config,
      GnmiService service,
      Authenticator authenticator,
      SnmpStack stack,
      Executor handlers,
      @Nullable Cluster cluster) {
    this.cluster = cluster;
    this.config = config;
    this.service = service;
    this.stack = stack;
    this.handlers = handlers;
    this.authenticator = authenticator;
    this.mainAddress = config.gnmi().listen();
    health.setStatus(gNMIGrpc.SERVICE_NAME, HealthCheckResponse.ServingStatus.SERVING);
    TlsConfig certificates = config.gnmi().tls();
    this.tls = certificates == null ? null : ServerTls.watch(certificates);
  }

  InetSocketAddress mainAddress() {
    return mainAddress;
  }

  @Nullable String tlsProblem() {
    return tls == null ? null : tls.problem();
  }

  void openMain() {
    mainAddress = bound(mainAddress, open(mainAddress, null));
  }

  /**
   * Opens and closes ports so that they are those of these targets. Calls that are open on a closed
   * port run on; they end with their device.
   *
   * @return a failure for each port that cannot be opened
   */
  List<UncheckedIOException> openOwnPorts(Collection<TargetConfig> targets) {
    Set<OwnPort> wanted = new LinkedHashSet<>();
    for (TargetConfig target : targets) {
      InetSocketAddress address = target.listen();
      if (address != null) {
        wanted.add(new OwnPort(target.name(), address));
      }
    }
    ownPorts.forEach(
        (port, server) -> {
          if (!wanted.contains(port)) {
            server.shutdown();
          }
        });
    ownPorts.keySet().retainAll(wanted);
    servers.removeIf(Server::isTerminated);
    wanted.removeAll(ownPorts.keySet());
    List<UncheckedIOException> failures = new ArrayList<>();
    for (OwnPort port : wanted) {
      try {
        Server server = open(port.address(), port.target());
        ownPorts.put(port, server);
        LOG.info(
            "target {} has its own port, {}",
            port.target(),
            Gateway.spell(bound(port.address(), server)));
      } catch (UncheckedIOException e) {
        failures.add(e);
      }
    }
    return failures;
  }

  private static InetSocketAddress bound(InetSocketAddress asked, Server server) {
    return new InetSocketAddress(asked.getAddress(), server.getPort());
  }

  @SuppressWarnings("deprecation") // Many clients know only the v1alpha reflection service.
  private Server open(InetSocketAddress address, @Nullable String ownTarget) {
    ServerServiceDefinition local = service.definition(ownTarget);
    NettyServerBuilder builder =
        NettyServerBuilder.forAddress(address)
            .channelType(stack.serverChannelType())
            .bossEventLoopGroup(stack.eventLoops())
            .workerEventLoopGroup(stack.eventLoops())
            .executor(handlers)
            .maxInboundMessageSize(config.limits().requestBytes())
            .permitKeepAliveTime(SHORTEST_PING.toSeconds(), TimeUnit.SECONDS)
            .permitKeepAliveWithoutCalls(true)
            .keepAliveTime(PING.toSeconds(), TimeUnit.SECONDS)
            .addService(
                ServerInterceptors.intercept(
                    cluster == null ? local : cluster.front(local, ownTarget),
                    authenticator.on(address)))
            .addService(health.getHealthService())
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(ProtoReflectionService.newInstance());
    if (tls != null) {
      builder.sslContext(tls.context());
    }
    try {
      Server server = builder.build().start();
      servers.add(server);
      return server;
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new UncheckedIOException(
          "cannot listen for gNMI on " + Gateway.spell(address) + ": " + cause.getMessage(), e);
    }
  }

  void stopAccepting() {
    health.enterTerminalState();
    servers.forEach(Server::shutdown);
  }

  /** Waits for open calls to end, then cuts off the rest. */
  void close(Duration grace) {
    long deadline = System.nanoTime() + grace.toNanos();
    try {
      for (Server server : servers) {
        server.awaitTermination(Math.max(0, deadline - System.nanoTime()), TimeUnit.NANOSECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    servers.forEach(Server::shutdownNow);
    if (tls != null) {
      tls.close();
    }
  }
}
