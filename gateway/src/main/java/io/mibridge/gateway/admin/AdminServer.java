package io.mibridge.gateway.admin;

import io.mibridge.gateway.access.ServerTls;
import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.config.TlsConfig;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/**
 * HTTP/1.1 on event loops that are already there. Its two worker threads exist only while there is
 * work.
 */
public final class AdminServer implements AutoCloseable {
  /** One more closes the oldest, so that idle connections cannot shut a probe out. */
  static final int MOST_CONNECTIONS = 128;

  /** One more is answered with 503. */
  private static final int MOST_WAITING = 64;

  private static final int SECONDS_TO_ASK = 10;
  private static final int SECONDS_TO_FINISH = 60;

  private final Routes routes;
  private final @Nullable ServerTls tls;
  private final Set<Channel> connections = new LinkedHashSet<>();
  private final ThreadPoolExecutor workers =
      new ThreadPoolExecutor(
          2,
          2,
          2,
          TimeUnit.MINUTES,
          new ArrayBlockingQueue<>(MOST_WAITING),
          new DefaultThreadFactory("admin", true));
  private final Channel listener;
  private final InetSocketAddress address;

  /**
   * Starts listening.
   *
   * @throws UncheckedIOException if the port cannot be opened
   */
  public AdminServer(
      AdminConfig config,
      Routes routes,
      EventLoopGroup loops,
      Class<? extends ServerChannel> channelType) {
    this.routes = routes;
    TlsConfig certificates = config.tls();
    tls = certificates == null ? null : ServerTls.watch(certificates);
    workers.allowCoreThreadTimeOut(true);
    ChannelFuture bound =
        new ServerBootstrap()
            .group(loops)
            .channel(channelType)
            .childHandler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel connection) {
                    accept(connection);
                  }
                })
            .bind(config.listen())
            .awaitUninterruptibly();
    listener = bound.channel();
    if (!bound.isSuccess()) {
      close();
      throw new UncheckedIOException(
          "cannot open the admin port on %s: %s"
              .formatted(
                  NetUtil.toSocketAddressString(config.listen()), bound.cause().getMessage()),
          new IOException(bound.cause()));
    }
    int port = ((InetSocketAddress) listener.localAddress()).getPort();
    address = new InetSocketAddress(config.listen().getAddress(), port);
  }

  public InetSocketAddress address() {
    return address;
  }

  /** Why the TLS files on disk are not the ones in force; null if they are. */
  public @Nullable String tlsProblem() {
    return tls == null ? null : tls.problem();
  }

  @Override
  public void close() {
    listener.close().awaitUninterruptibly();
    synchronized (connections) {
      List.copyOf(connections).forEach(AdminServer::hangUp);
    }
    workers.shutdownNow();
    if (tls != null) {
      tls.close();
    }
  }

  private void accept(Channel connection) {
    synchronized (connections) {
      if (connections.size() >= MOST_CONNECTIONS) {
        Channel oldest = connections.iterator().next();
        connections.remove(oldest);
        hangUp(oldest);
      }
      connections.add(connection);
    }
    Future<?> silence = closeAfter(connection, SECONDS_TO_ASK);
    Future<?> deadline = closeAfter(connection, SECONDS_TO_FINISH);
    connection
        .closeFuture()
        .addListener(
            closed -> {
              silence.cancel(false);
              deadline.cancel(false);
              synchronized (connections) {
                connections.remove(connection);
              }
            });
    if (tls != null) {
      SSLEngine engine = tls.context().newEngine(connection.alloc());
      // The context is made for gRPC, and would agree to HTTP/2.
      engine.setHandshakeApplicationProtocolSelector((same, offered) -> "");
      connection.pipeline().addLast(new SslHandler(engine));
    }
    connection
        .pipeline()
        .addLast(
            new HttpServerCodec(), new HttpExchange(routes, workers, () -> silence.cancel(false)));
  }

  private static Future<?> closeAfter(Channel connection, int seconds) {
    return connection.eventLoop().schedule(() -> hangUp(connection), seconds, TimeUnit.SECONDS);
  }

  private static void hangUp(Channel connection) {
    var unused = connection.close();
  }
}
