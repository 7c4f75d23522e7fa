package io.mibridge.gateway.server;

import io.grpc.Server;
import io.grpc.ServerInterceptors;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.access.ServerTls;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.TlsConfig;
import io.mibridge.gateway.gnmi.GnmiService;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The gRPC ports: the gateway's own, and those of targets that have one. */
final class Listeners {
  /** Clients ping as often as every 10 s; grpc-java's default would drop them. */
  private static final Duration SHORTEST_PING = Duration.ofSeconds(5);

  /** Our own pings find a subscriber that vanished while its paths were quiet. */
  private static final Duration PING = Duration.ofMinutes(2);

  private final GatewayConfig config;
  private final GnmiService service;
  private final SnmpStack stack;
  private final Executor handlers;
  private final Authenticator authenticator;
  private final @Nullable ServerTls tls;
  private final List<Server> servers = new ArrayList<>();

  Listeners(GatewayConfig config, GnmiService service, SnmpStack stack, Executor handlers) {
    this.config = config;
    this.service = service;
    this.stack = stack;
    this.handlers = handlers;
    this.authenticator = new Authenticator(config);
    TlsConfig certificates = config.gnmi().tls();
    this.tls = certificates == null ? null : ServerTls.watch(certificates);
  }

  /** Opens a port and returns its address. */
  @SuppressWarnings("deprecation") // Many clients know only the v1alpha reflection service.
  InetSocketAddress open(InetSocketAddress address, @Nullable String ownTarget) {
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
                    service.definition(ownTarget), authenticator.on(address)))
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(ProtoReflectionService.newInstance());
    if (tls != null) {
      builder.sslContext(tls.context());
    }
    try {
      Server server = builder.build().start();
      servers.add(server);
      return new InetSocketAddress(address.getAddress(), server.getPort());
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new UncheckedIOException(
          "cannot listen for gNMI on " + Gateway.spell(address) + ": " + cause.getMessage(), e);
    }
  }

  void stopAccepting() {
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
