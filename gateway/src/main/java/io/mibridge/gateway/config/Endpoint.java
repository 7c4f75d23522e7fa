package io.mibridge.gateway.config;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A host with perhaps a port, as people write them. Mistakes are IllegalArgumentExceptions that do
 * not quote the text.
 *
 * @param host a name or an IP address, without brackets
 */
public record Endpoint(String host, @Nullable Integer port) {
  private static final Pattern TRANSPORT =
      Pattern.compile("(?i)(udp|tcp|tls|dtls)(?:6|v6|ipv6)?:(?://)?(?!\\d+$)(.+)");
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?:\\[([^\\[\\]]+)]|([^:\\[\\]]*))(?::(\\d{1,9}))?");
  private static final Pattern HOST_NAME = Pattern.compile("\\w[\\w.-]{0,253}");

  /** A device's address: {@code host}, {@code host:161}, {@code [::1]:161}, {@code udp:host}. */
  public static Endpoint parse(String text) {
    Endpoint endpoint = split(text);
    if (endpoint.host.isEmpty() || (endpoint.port != null && endpoint.port == 0)) {
      throw malformed();
    }
    return endpoint;
  }

  /** An address to listen on. No host means every address, and port 0 any free port. */
  public static InetSocketAddress listener(String text) {
    Endpoint endpoint = text.strip().matches("\\d+") ? new Endpoint("", null) : split(text);
    if (endpoint.port == null) {
      throw new IllegalArgumentException("expected HOST:PORT, such as 127.0.0.1:9339");
    }
    if (endpoint.host.isEmpty()) {
      return new InetSocketAddress(endpoint.port);
    }
    if (endpoint.host.equalsIgnoreCase("localhost")) {
      return new InetSocketAddress(InetAddress.getLoopbackAddress(), endpoint.port);
    }
    // Whether a listener is on loopback decides who may Set, so it is not left to a resolver.
    return new InetSocketAddress(ip(endpoint.host), endpoint.port);
  }

  /** An IP address. Never asks the resolver. */
  static InetAddress ip(String text) {
    checkDotted(text.strip());
    InetAddress address = NetUtil.createInetAddressFromIpAddressString(text.strip());
    if (address == null) {
      throw new IllegalArgumentException("expected an IP address");
    }
    return address;
  }

  public int portOr(int fallback) {
    return port == null ? fallback : port;
  }

  private static Endpoint split(String text) {
    String rest = text.strip();
    Matcher transport = TRANSPORT.matcher(rest);
    if (transport.matches()) {
      if (!transport.group(1).toLowerCase(Locale.ROOT).equals("udp")) {
        throw new IllegalArgumentException("expected an address over UDP, the only transport");
      }
      rest = transport.group(2);
    }
    Matcher parts = HOST_AND_PORT.matcher(rest);
    if (!parts.matches()) {
      if (NetUtil.isValidIpV6Address(rest) && !rest.startsWith("[")) {
        return new Endpoint(rest, null);
      }
      throw malformed();
    }
    boolean bracketed = parts.group(1) != null;
    String host = parts.group(bracketed ? 1 : 2);
    checkDotted(host);
    if (bracketed
        ? !NetUtil.isValidIpV6Address(host)
        : !host.isEmpty() && !HOST_NAME.matcher(host).matches()) {
      throw malformed();
    }
    Integer port = parts.group(3) == null ? null : Integer.valueOf(parts.group(3));
    if (port != null && port > 65535) {
      throw new IllegalArgumentException("expected a port up to 65535");
    }
    return new Endpoint(host, port);
  }

  // Resolvers read 10.1 as 10.0.0.1, and disagree on whether 010 is eight or ten.
  private static void checkDotted(String host) {
    if (host.matches("[\\d.]+")
        && (!NetUtil.isValidIpV4Address(host) || host.matches("(.*\\.)?0\\d.*"))) {
      throw new IllegalArgumentException(
          "expected an IPv4 address of four numbers up to 255, without leading zeros");
    }
  }

  private static IllegalArgumentException malformed() {
    return new IllegalArgumentException("expected HOST, HOST:PORT or [IPV6]:PORT");
  }
}
