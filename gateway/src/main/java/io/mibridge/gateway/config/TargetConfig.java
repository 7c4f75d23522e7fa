package io.mibridge.gateway.config;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One device. Equal values mean that a reload changed nothing about it.
 *
 * @param host a name or an IP address, not resolved
 * @param trapCredentials what its notifications carry, if that differs from {@code credentials}
 * @param listen a gNMI port that serves this device alone
 * @param trapSources further addresses that its notifications come from
 * @param acceptOtherSources whether a reply may come from another address than the one asked
 * @param contexts the SNMP context of each network instance
 * @param moduleRoots where this device keeps MIB modules that have no fixed OID
 * @param charset how to read its text when that is not UTF-8
 */
public record TargetConfig(
    String name,
    String host,
    int port,
    Credentials credentials,
    @Nullable Credentials trapCredentials,
    boolean writable,
    Duration timeout,
    int retries,
    Duration reconcileInterval,
    @Nullable InetSocketAddress listen,
    @Nullable String profile,
    List<InetAddress> trapSources,
    @Nullable Octets engineId,
    boolean acceptOtherSources,
    Map<String, String> contexts,
    Map<String, Oid> moduleRoots,
    Charset charset,
    Tuning tuning) {
  public TargetConfig {
    trapSources = List.copyOf(trapSources);
    contexts = Collections.unmodifiableMap(new LinkedHashMap<>(contexts));
    moduleRoots = Collections.unmodifiableMap(new LinkedHashMap<>(moduleRoots));
  }

  public static Builder builder(String name, String host, Credentials credentials) {
    return new Builder().identity(name, host).credentials(credentials);
  }

  /** Starts with the same defaults as the configuration file. */
  public static final class Builder {
    private String name = "";
    private String host = "";
    private int port = 161;
    private @Nullable Credentials credentials;
    private @Nullable Credentials trapCredentials;
    private boolean writable;
    private Duration timeout = Duration.ofSeconds(2);
    private int retries = 1;
    private Duration reconcileInterval = Duration.ofSeconds(30);
    private @Nullable InetSocketAddress listen;
    private @Nullable String profile;
    private List<InetAddress> trapSources = List.of();
    private @Nullable Octets engineId;
    private boolean acceptOtherSources;
    private Map<String, String> contexts = Map.of();
    private Map<String, Oid> moduleRoots = Map.of();
    private Charset charset = StandardCharsets.ISO_8859_1;
    private Tuning tuning = Tuning.DEFAULTS;

    Builder() {}

    public Builder port(int value) {
      port = value;
      return this;
    }

    public Builder credentials(Credentials value) {
      credentials = value;
      return this;
    }

    public Builder trapCredentials(Credentials value) {
      trapCredentials = value;
      return this;
    }

    public Builder writable(boolean value) {
      writable = value;
      return this;
    }

    public Builder timeout(Duration value) {
      timeout = value;
      return this;
    }

    public Builder retries(int value) {
      retries = value;
      return this;
    }

    public Builder reconcileInterval(Duration value) {
      reconcileInterval = value;
      return this;
    }

    public Builder listen(InetSocketAddress value) {
      listen = value;
      return this;
    }

    public Builder profile(String value) {
      profile = value;
      return this;
    }

    public Builder trapSources(List<InetAddress> value) {
      trapSources = value;
      return this;
    }

    public Builder engineId(Octets value) {
      engineId = value;
      return this;
    }

    public Builder acceptOtherSources(boolean value) {
      acceptOtherSources = value;
      return this;
    }

    public Builder contexts(Map<String, String> value) {
      contexts = value;
      return this;
    }

    public Builder moduleRoots(Map<String, Oid> value) {
      moduleRoots = value;
      return this;
    }

    public Builder charset(Charset value) {
      charset = value;
      return this;
    }

    public Builder tuning(Tuning value) {
      tuning = value;
      return this;
    }

    public TargetConfig build() {
      return new TargetConfig(
          name,
          host,
          port,
          Objects.requireNonNull(credentials),
          trapCredentials,
          writable,
          timeout,
          retries,
          reconcileInterval,
          listen,
          profile,
          trapSources,
          engineId,
          acceptOtherSources,
          contexts,
          moduleRoots,
          charset,
          tuning);
    }

    Builder identity(String name, String host) {
      this.name = name;
      this.host = host;
      return this;
    }

    boolean hasCredentials() {
      return credentials != null;
    }

    Tuning currentTuning() {
      return tuning;
    }

    Builder copy() {
      Builder copy = new Builder().identity(name, host);
      copy.port = port;
      copy.credentials = credentials;
      copy.trapCredentials = trapCredentials;
      copy.writable = writable;
      copy.timeout = timeout;
      copy.retries = retries;
      copy.reconcileInterval = reconcileInterval;
      copy.listen = listen;
      copy.profile = profile;
      copy.trapSources = trapSources;
      copy.engineId = engineId;
      copy.acceptOtherSources = acceptOtherSources;
      copy.contexts = contexts;
      copy.moduleRoots = moduleRoots;
      copy.charset = charset;
      copy.tuning = tuning;
      return copy;
    }
  }
}
