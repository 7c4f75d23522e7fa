package io.mibridge.gateway.client;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.TlsChannelCredentials;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a gNMI server listens.
 *
 * @param tls null for plain text
 */
public record Connection(String host, int port, @Nullable Tls tls) {
  private static final int LARGEST_MESSAGE = 256 << 20;
  private static final int CONNECT_MILLIS = 2000;

  /**
   * PEM files for TLS.
   *
   * @param ca null to trust what the JDK trusts
   */
  public record Tls(@Nullable Path ca, @Nullable Path cert, @Nullable Path key, boolean verify) {}

  /** Whether the host says that nothing listens on the port. */
  public boolean isRefused() {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      return false;
    } catch (IOException e) {
      return e instanceof ConnectException;
    }
  }

  ManagedChannel open() throws IOException {
    return Grpc.newChannelBuilderForAddress(host, port, credentials())
        .maxInboundMessageSize(LARGEST_MESSAGE)
        .disableServiceConfigLookUp()
        .build();
  }

  private ChannelCredentials credentials() throws IOException {
    if (tls == null) {
      return InsecureChannelCredentials.create();
    }
    TlsChannelCredentials.Builder builder = TlsChannelCredentials.newBuilder();
    if (!tls.verify) {
      builder.trustManager(InsecureTrustManagerFactory.INSTANCE.getTrustManagers());
    } else if (tls.ca != null) {
      try (var ca = Files.newInputStream(tls.ca)) {
        builder.trustManager(ca);
      }
    }
    if (tls.cert != null && tls.key != null) {
      try (var cert = Files.newInputStream(tls.cert);
          var key = Files.newInputStream(tls.key)) {
        builder.keyManager(cert, key);
      }
    }
    return builder.build();
  }

  @Override
  public String toString() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }
}
