package io.mibridge.gateway.config;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads the {@code cluster} section. */
final class ClusterReader {
  private static final Pattern DNS_LABEL = Pattern.compile("[a-z0-9]([-a-z0-9]{0,61}[a-z0-9])?");
  private static final int SHARDS = 32;
  private static final int MOST_SHARDS = 256;
  private static final Duration LEASE = Duration.ofSeconds(15);

  private ClusterReader() {}

  static Optional<ClusterConfig> read(
      Setting section, Listeners listeners, Function<String, Path> pemFile) {
    section.allowing(Keys.CLUSTER);
    String name = section.get("name").as(ClusterReader::label).orElse("mibridge");
    String namespace = section.get("namespace").as(ClusterReader::label).orElse(null);
    Optional<String> replica = section.require("replica").as(ClusterReader::label);
    Optional<InetSocketAddress> listen = listeners.claim(section.require("listen"));
    Optional<InetSocketAddress> advertise = advertise(section, listen);
    Optional<TlsConfig> tls = tls(section.require("tls").allowing(Keys.CLUSTER_TLS), pemFile);
    int shards = section.get("shards").integer(1, MOST_SHARDS).orElse(SHARDS);
    Duration lease = section.get("lease-duration").as(ClusterReader::lease).orElse(LEASE);
    if (replica.isEmpty() || listen.isEmpty() || advertise.isEmpty() || tls.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new ClusterConfig(
            name,
            namespace,
            replica.get(),
            listen.get(),
            advertise.get(),
            tls.get(),
            shards,
            lease));
  }

  private static Optional<InetSocketAddress> advertise(
      Setting section, Optional<InetSocketAddress> listen) {
    Optional<InetAddress> given = section.get("advertise").as(Endpoint::ip);
    Optional<InetSocketAddress> address =
        listen.map(it -> new InetSocketAddress(given.orElse(it.getAddress()), it.getPort()));
    if (address.isPresent() && address.get().getAddress().isAnyLocalAddress()) {
      section.problem("give 'advertise', the IP address at which other replicas reach this one");
    }
    if (address.isPresent() && address.get().getPort() == 0) {
      section.get("listen").problem("expected a port other than 0, since others must know it");
    }
    return address;
  }

  private static Optional<TlsConfig> tls(Setting section, Function<String, Path> pemFile) {
    Optional<Path> cert = section.require("cert").as(pemFile);
    Optional<Path> key = section.require("key").as(pemFile);
    Optional<Path> ca = section.require("ca").as(pemFile);
    return cert.isPresent() && key.isPresent() && ca.isPresent()
        ? Optional.of(new TlsConfig(cert.get(), key.get(), ca.get()))
        : Optional.empty();
  }

  private static String label(String text) {
    if (!DNS_LABEL.matcher(text).matches()) {
      throw new IllegalArgumentException("expected at most 63 of a-z, 0-9 and inner hyphens");
    }
    return text;
  }

  private static Duration lease(String text) {
    Duration lease = Spellings.duration(text);
    if (lease.toNanosPart() != 0 || lease.toSeconds() < 3 || lease.toSeconds() > 3600) {
      throw new IllegalArgumentException("expected whole seconds, from 3s to 1h");
    }
    return lease;
  }
}
