package io.mibridge.gateway.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.client.Connection;
import io.mibridge.gateway.client.GnmiClient;
import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.PasswordHash;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gateway.server.Setup;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.Agent;
import io.mibridge.simulator.udp.SimulatorServer;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import reactor.core.publisher.Flux;

/** Whole gateways in this process, on loopback, in front of simulated routers. */
final class Replicas implements AutoCloseable {
  static final Duration PATIENCE = Duration.ofSeconds(60);
  static final Shards SHARDS = new Shards(4);

  final FakeApiServer api = new FakeApiServer();
  final Map<String, Router> routers = new LinkedHashMap<>();
  final Map<String, Agent> agents = new LinkedHashMap<>();
  final Map<String, GatewayConfig> configs = new LinkedHashMap<>();

  private final Path folder;
  private final SimulatorServer simulator = new SimulatorServer();
  private final List<Runnable> closers = new ArrayList<>();
  private final String hash = PasswordHash.of("secret", 1000).encoded();
  private Trees trees;

  Replicas(Path folder) throws Exception {
    this.folder = folder;
    certify("peer", "mibridge-peer", "");
    RouterModel model = RouterModel.edge(4, 0);
    for (int n = 1; n <= 8; n++) {
      Router router = model.start("r" + n, Device::realMillis);
      routers.put(router.name(), router);
      agents.put(
          router.name(),
          simulator.serve(router.device(), Access.communities(router.name(), router.name())));
    }
  }

  void certify(String file, String name, String more) throws Exception {
    String command =
        "req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=%2$s"
            + " -addext subjectAltName=DNS:%2$s -keyout %1$s.key -out %1$s.crt %3$s";
    List<String> words = new ArrayList<>(List.of(Outside.program("openssl").toString()));
    words.addAll(List.of(command.formatted(file, name, more).strip().split(" ", -1)));
    assertThat(new ProcessBuilder(words).directory(folder.toFile()).start().waitFor()).isZero();
  }

  Gateway start(String replica) throws IOException {
    StringBuilder credentials = new StringBuilder();
    StringBuilder targets = new StringBuilder();
    agents.forEach(
        (name, agent) -> {
          credentials.append("%s: {version: v2c, community: %1$s}, ".formatted(name));
          targets.append(
              "%s: {address: '127.0.0.1:%d', credentials: %1$s}, "
                  .formatted(name, agent.address().getPort()));
        });
    String text =
        """
        gnmi: {listen: "127.0.0.1:0", insecure: true}
        traps: {listen: "127.0.0.1:0"}
        state-dir: %1$s
        cluster:
          {namespace: test, replica: %1$s, listen: "127.0.0.1:%2$d", shards: 4, lease-duration: 6s,
           tls: {cert: peer.crt, key: peer.key, ca: peer.crt}}
        defaults: {writable: true, reconcile-interval: 1h, timeout: 2s, retries: 0, agent-cache: 0}
        credentials: {%3$s}
        targets: {%4$s}
        access:
          users:
            root: {password-hash: "%5$s", roles: all}
            guest: {password-hash: "%5$s", roles: some}
          roles: {all: [{allow: write}], some: [{allow: read, targets: [r1, r2]}]}
        """
            .formatted(replica, freePort(), credentials, targets, hash);
    GatewayConfig config = ConfigLoader.load(text, folder, Map.of());
    configs.put(replica, config);
    trees = trees == null ? Setup.load(config, warning -> {}).trees() : trees;
    Gateway gateway = Gateway.start(new Setup(config, trees));
    closers.add(gateway::close);
    return gateway;
  }

  GnmiClient client(Gateway gateway, String user) throws IOException {
    GnmiClient client =
        new GnmiClient(
            new Connection("127.0.0.1", gateway.gnmiAddress().getPort(), null),
            new GnmiClient.Login(user, new Secret("secret")));
    closers.add(0, client::close);
    return client;
  }

  /** The targets that go to a replica while both a and b are there. */
  List<String> targetsOf(String replica) {
    return routers.keySet().stream()
        .filter(name -> replica.equals(Shards.preferred(SHARDS.of(name), List.of("a", "b"))))
        .toList();
  }

  static void await(BooleanSupplier condition) {
    Flux.interval(Duration.ZERO, Duration.ofMillis(20))
        .filter(tick -> condition.getAsBoolean())
        .blockFirst(PATIENCE);
  }

  @Override
  public void close() throws IOException {
    closers.forEach(Runnable::run);
    simulator.close();
    api.close();
  }

  private static int freePort() throws IOException {
    try (ServerSocket probe = new ServerSocket(0)) {
      return probe.getLocalPort();
    }
  }
}
