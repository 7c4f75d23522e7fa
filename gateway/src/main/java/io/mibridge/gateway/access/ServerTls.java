package io.mibridge.gateway.access;

import io.grpc.netty.GrpcSslContexts;
import io.mibridge.gateway.config.TlsConfig;
import io.mibridge.mapping.text.InvalidInputException;
import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.Disposable;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

/**
 * TLS for the gNMI listeners. When the files change, new connections get the new certificate and
 * CA, and open ones go on. Files that cannot be used leave the last good ones in force.
 */
public final class ServerTls implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ServerTls.class);
  private static final int POLL_SECONDS = 2;

  /** Compared by content, which sees through symbolic links and coarse file times. */
  private record Material(PemFile cert, PemFile key, @Nullable PemFile clientCa) {
    static Material read(TlsConfig config) {
      Path ca = config.clientCa();
      return new Material(
          PemFile.read(config.cert()),
          PemFile.read(config.key()),
          ca == null ? null : PemFile.read(ca));
    }
  }

  private final TlsConfig config;
  private final SwitchingSslContext context;
  private final Disposable polling;
  private Material inForce;
  private volatile @Nullable String problem;

  ServerTls(TlsConfig config, Scheduler scheduler) {
    this.config = config;
    this.inForce = Material.read(config);
    this.context = new SwitchingSslContext(build(inForce));
    this.polling =
        scheduler.schedulePeriodically(this::refresh, POLL_SECONDS, POLL_SECONDS, TimeUnit.SECONDS);
  }

  /**
   * Loads the files and watches them until closed.
   *
   * @throws InvalidInputException naming the file that cannot be used
   */
  public static ServerTls watch(TlsConfig config) {
    return new ServerTls(config, Schedulers.boundedElastic());
  }

  /** Fails as {@link #watch} would. */
  public static void check(TlsConfig config) {
    build(Material.read(config));
  }

  /** For {@code NettyServerBuilder.sslContext}. Several listeners may share it. */
  public SslContext context() {
    return context;
  }

  /** Why the files on disk are not the ones in force; null if they are. */
  public @Nullable String problem() {
    return problem;
  }

  @Override
  public void close() {
    polling.dispose();
  }

  private synchronized void refresh() {
    try {
      Material found = Material.read(config);
      if (!found.equals(inForce)) {
        context.switchTo(build(found));
        inForce = found;
        LOG.info("reloaded the TLS files");
      }
      problem = null;
    } catch (RuntimeException e) {
      // Whatever the failure, polling must go on: the next change may mend it.
      String message = String.valueOf(e.getMessage());
      if (!message.equals(problem)) {
        LOG.warn("keeping the previous TLS files: {}", message);
      }
      problem = message;
    }
  }

  private static SslContext build(Material files) {
    List<X509Certificate> chain = files.cert().certificates();
    SslContextBuilder builder =
        SslContextBuilder.forServer(PrivateKeys.read(files.key(), files.cert()), chain);
    PemFile clientCa = files.clientCa();
    if (clientCa != null) {
      builder.trustManager(clientCa.certificates()).clientAuth(ClientAuth.REQUIRE);
    }
    Instant expiry = chain.get(0).getNotAfter().toInstant();
    if (expiry.isBefore(Instant.now())) {
      LOG.warn("{}: the certificate expired at {}", files.cert(), expiry);
    }
    try {
      return GrpcSslContexts.configure(builder, SslProvider.JDK)
          .protocols("TLSv1.3", "TLSv1.2")
          .build();
    } catch (SSLException e) {
      throw files
          .cert()
          .mistake("cannot be used; list the server's certificate first, then each one's issuer");
    }
  }
}
