package io.mibridge.gateway.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import io.mibridge.mapping.text.YamlNode;
import io.mibridge.mapping.text.YamlReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads a configuration. It throws {@link InvalidInputException} with every mistake it finds. */
public final class ConfigLoader {
  private final Sources sources;
  private final Listeners listeners = new Listeners();

  private ConfigLoader(Sources sources) {
    this.sources = sources;
  }

  public static GatewayConfig load(Path file, Map<String, String> environment) {
    return load(file, environment, path -> {});
  }

  /** Tells {@code consulted} of each file and folder before it is read, even if the load fails. */
  public static GatewayConfig load(
      Path file, Map<String, String> environment, Consumer<Path> consulted) {
    Path absolute = file.toAbsolutePath();
    Sources sources =
        new Sources(
            Objects.requireNonNullElse(absolute.getParent(), absolute), environment, consulted);
    byte[] bytes;
    try {
      bytes = sources.read(file);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(
          List.of(new Problem(file.toString(), 0, String.valueOf(e.getMessage()))));
    }
    return new ConfigLoader(sources).read(file.toString(), bytes);
  }

  /** Reads a configuration's text, whose relative paths start at {@code base}. */
  public static GatewayConfig load(String text, Path base, Map<String, String> environment) {
    return new ConfigLoader(new Sources(base, environment))
        .read("configuration", text.getBytes(UTF_8));
  }

  private GatewayConfig read(String name, byte[] bytes) {
    YamlNode document = YamlReader.read(name, bytes, sources.problems());
    if (document == null) {
      throw new InvalidInputException(sources.problems().list());
    }
    Setting root = Setting.root(document, sources).allowing(Keys.ROOT);
    Optional<GnmiConfig> gnmi = gnmi(root.require("gnmi"));
    Optional<TrapConfig> traps = traps(root.get("traps"));
    Optional<AdminConfig> admin = admin(root.get("admin").allowing(Keys.ADMIN));
    Path stateDir = root.get("state-dir").as(sources::resolve).orElse(sources.resolve("state"));
    List<Path> mibDirs = root.get("mib-dirs").listOf(this::folder);
    List<Path> mappingDirs = root.get("mapping-dirs").listOf(this::folder);
    List<String> mibs = root.get("mibs").listOf(String::strip);
    Map<String, TargetConfig> targets = targets(root);
    LogConfig log = LogReader.read(root.get("log"), targets.keySet());
    Limits limits = limits(root.get("limits").allowing(Keys.LIMITS));
    boolean mutualTls = root.get("gnmi").get("tls").get("client-ca").isPresent();
    AccessConfig access = AccessReader.read(root.get("access"), mutualTls);
    Optional<ClusterConfig> cluster =
        ClusterReader.read(root.get("cluster"), listeners, this::pemFile);
    sources.problems().throwIfAny();
    return new GatewayConfig(
        gnmi.orElseThrow(),
        traps.orElse(null),
        admin.orElse(null),
        log,
        stateDir,
        mibDirs,
        mappingDirs,
        mibs,
        targets,
        limits,
        access,
        cluster.orElse(null),
        sources.files());
  }

  private Optional<GnmiConfig> gnmi(Setting section) {
    section.allowing(Keys.GNMI);
    boolean secure = section.get("tls").isPresent();
    if (section.isPresent()
        && section.get("insecure").as(Spellings::bool).orElse(false) == secure) {
      section.problem(
          secure
              ? "give 'tls' or 'insecure: true', not both"
              : "give 'tls' with 'cert' and 'key', or 'insecure: true' for plain text");
    }
    Optional<TlsConfig> tls = tls(section.get("tls").allowing(Keys.TLS));
    Duration shortest =
        section
            .get("min-sample-interval")
            .as(Spellings::positiveDuration)
            .orElse(GnmiConfig.MIN_SAMPLE_INTERVAL);
    Duration usual =
        section
            .get("default-sample-interval")
            .as(Spellings::positiveDuration)
            .orElse(Collections.max(List.of(shortest, GnmiConfig.DEFAULT_SAMPLE_INTERVAL)));
    if (usual.compareTo(shortest) < 0) {
      section.get("default-sample-interval").problem("is shorter than 'min-sample-interval'");
    }
    return listeners
        .claim(section.require("listen"))
        .map(listen -> new GnmiConfig(listen, tls.orElse(null), shortest, usual));
  }

  private Optional<AdminConfig> admin(Setting section) {
    Optional<TlsConfig> tls = tls(section.get("tls").allowing(Keys.TLS));
    boolean targetMetrics = section.get("target-metrics").as(Spellings::bool).orElse(true);
    return listeners
        .claim(section.require("listen"))
        .map(listen -> new AdminConfig(listen, tls.orElse(null), targetMetrics));
  }

  private Optional<TlsConfig> tls(Setting section) {
    Optional<Path> cert = section.require("cert").as(this::pemFile);
    Optional<Path> key = section.require("key").as(this::pemFile);
    Optional<Path> clientCa = section.get("client-ca").as(this::pemFile);
    return cert.flatMap(
        chain -> key.map(file -> new TlsConfig(chain, file, clientCa.orElse(null))));
  }

  private static Optional<TrapConfig> traps(Setting section) {
    Optional<InetSocketAddress> listen =
        section.allowing(Keys.TRAPS).require("listen").as(Endpoint::listener);
    List<InetAddress> relays = section.get("relays").listOf(Endpoint::ip);
    Optional<Octets> engineId = section.get("engine-id").as(Spellings::engineId);
    return listen.map(address -> new TrapConfig(address, relays, engineId.orElse(null)));
  }

  private Map<String, TargetConfig> targets(Setting root) {
    TargetReader reader = new TargetReader(root.require("credentials"), listeners);
    TargetReader.Defaults defaults =
        reader.defaults(root.get("defaults"), TargetReader.Defaults.none());
    Setting inventories = root.get("inventory");
    (inventories.isPresent() ? root.get("targets") : root.require("targets"))
        .entries()
        .forEach((name, entry) -> reader.addEntry(name, entry, defaults));
    for (Setting inventory : inventories.items()) {
      TargetReader.Defaults own = reader.defaults(inventory.get("defaults"), defaults);
      Inventory.rows(inventory, sources)
          .forEach(row -> reader.addRow(Setting.literal(row, sources), own));
    }
    return reader.targets();
  }

  private static Limits limits(Setting section) {
    Limits base = Limits.DEFAULTS;
    int most = Integer.MAX_VALUE;
    // The two depths bound recursion, so they cannot be raised without end.
    int deepest = 1000;
    return new Limits(
        section.get("request-bytes").as(Spellings::bytes).orElse(base.requestBytes()),
        section.get("paths-per-request").integer(1, most).orElse(base.pathsPerRequest()),
        section.get("path-depth").integer(1, deepest).orElse(base.pathDepth()),
        section.get("wildcard-leaves").integer(1, most).orElse(base.wildcardLeaves()),
        section.get("json-depth").integer(1, deepest).orElse(base.jsonDepth()),
        section.get("streams-per-client").integer(1, most).orElse(base.streamsPerClient()),
        section.get("walk-rows").integer(1, most).orElse(base.walkRows()),
        section.get("walk-time").as(Spellings::positiveDuration).orElse(base.walkTime()),
        section.get("traps-per-second").integer(1, most).orElse(base.trapsPerSecond()),
        section.get("get-bytes").as(Spellings::bytes).orElse(base.getBytes()),
        section.get("table-bytes").as(Spellings::bytes).orElse(base.tableBytes()),
        section
            .get("stuck-subscriber")
            .as(Spellings::positiveDuration)
            .orElse(base.stuckSubscriber()));
  }

  private Path folder(String name) {
    Path path = sources.resolve(name);
    if (!Files.isDirectory(path)) {
      throw sources.missing(path, "expected a folder that exists");
    }
    return path;
  }

  private Path pemFile(String name) {
    if (name.contains("-----") || name.contains("\n") || name.matches("[\\w+/=]{100,}")) {
      throw new IllegalArgumentException("give the name of a PEM file, not its content");
    }
    Path path = sources.resolve(name);
    if (!Files.isRegularFile(path)) {
      throw sources.missing(path, "expected a file that exists");
    }
    return path;
  }
}
