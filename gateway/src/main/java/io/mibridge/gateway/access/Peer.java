package io.mibridge.gateway.access;

import io.grpc.Attributes;
import io.grpc.Grpc;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** What the transport knows of a client. */
final class Peer {
  /** The subject alternative names that are text: e-mail, DNS and URI (RFC 5280, 4.2.1.6). */
  private static final Set<Integer> NAME_KINDS = Set.of(1, 2, 6);

  private Peer() {}

  /** The address that limits count by. One IPv6 host can use all of its /64. */
  static String address(@Nullable SocketAddress remote) {
    if (!(remote instanceof InetSocketAddress socket) || socket.isUnresolved()) {
      return "local";
    }
    InetAddress ip = socket.getAddress();
    return ip instanceof Inet6Address
        ? HexFormat.of().formatHex(ip.getAddress(), 0, 8) + "/64"
        : ip.getHostAddress();
  }

  /** The names in the verified client certificate: alternative names, then common names. */
  static List<String> certificateNames(Attributes transport) {
    SSLSession session = transport.get(Grpc.TRANSPORT_ATTR_SSL_SESSION);
    try {
      return session != null && session.getPeerCertificates()[0] instanceof X509Certificate leaf
          ? names(leaf)
          : List.of();
    } catch (SSLPeerUnverifiedException e) {
      return List.of();
    }
  }

  static List<String> names(X509Certificate leaf) {
    try {
      return namesOf(leaf);
    } catch (CertificateParsingException | InvalidNameException e) {
      return List.of();
    }
  }

  private static List<String> namesOf(X509Certificate leaf)
      throws CertificateParsingException, InvalidNameException {
    List<String> names = new ArrayList<>();
    Collection<List<?>> alternatives = leaf.getSubjectAlternativeNames();
    if (alternatives != null) {
      for (List<?> alternative : alternatives) {
        if (alternative.get(0) instanceof Integer kind && NAME_KINDS.contains(kind)) {
          names.add(String.valueOf(alternative.get(1)));
        }
      }
    }
    new LdapName(leaf.getSubjectX500Principal().getName())
        .getRdns().stream()
            .filter(part -> part.getType().equalsIgnoreCase("CN"))
            .forEach(part -> names.add(String.valueOf(part.getValue())));
    return names;
  }
}
