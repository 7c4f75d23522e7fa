package io.mibridge.gateway.access;

import io.grpc.Attributes;
import io.grpc.netty.GrpcSslContexts;
import io.mibridge.gateway.config.TlsConfig;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLException;

/** How replicas prove themselves to each other: by a certificate for one name, from one CA. */
public final class PeerTls {
  /** So a CA that also signs clients' certificates does not make replicas of them. */
  public static final String NAME = "mibridge-peer";

  private PeerTls() {}

  /** Fails with an InvalidInputException that names the file that cannot be used. */
  public static void check(TlsConfig config) {
    ServerTls.check(config);
    PemFile cert = PemFile.read(config.cert());
    if (!Peer.names(cert.certificates().get(0)).contains(NAME)) {
      throw cert.mistake("a replica's certificate must be for the DNS name " + NAME);
    }
  }

  /** From the files as they are now. */
  public static SslContext client(TlsConfig config) {
    PemFile cert = PemFile.read(config.cert());
    List<X509Certificate> chain = cert.certificates();
    SslContextBuilder builder =
        SslContextBuilder.forClient()
            .keyManager(PrivateKeys.read(PemFile.read(config.key()), cert), chain)
            .trustManager(PemFile.read(Objects.requireNonNull(config.clientCa())).certificates());
    try {
      return GrpcSslContexts.configure(builder, SslProvider.JDK).protocols("TLSv1.3").build();
    } catch (SSLException e) {
      throw cert.mistake("cannot be used as a client's certificate");
    }
  }

  public static boolean isPeer(Attributes transport) {
    return Peer.certificateNames(transport).contains(NAME);
  }
}
