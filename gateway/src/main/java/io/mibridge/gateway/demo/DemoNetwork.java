package io.mibridge.gateway.demo;

import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.GnmiConfig;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.config.TrapConfig;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gateway.server.Setup;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.Agent;
import io.mibridge.simulator.udp.Receiver;
import io.mibridge.simulator.udp.SimulatorServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Three simulated routers and a gateway in front of them, all on loopback. */
final class DemoNetwork implements AutoCloseable {
  private static final int USUAL_GNMI_PORT = 9339;
  private static final int USUAL_ADMIN_PORT = 9340;

  /** So long that a change on screen can only have come from a trap or a Set. */
  static final Duration RECONCILE = Duration.ofMinutes(10);

  private final SimulatorServer simulator = new SimulatorServer();
  private final Map<String, Router> routers = new LinkedHashMap<>();
  private final Map<String, Agent> agents = new LinkedHashMap<>();
  private final Path stateDir = Files.createTempDirectory("mibridge-demo");
  private final Gateway gateway;

  DemoNetwork() throws IOException {
    List<TargetConfig> targets = new ArrayList<>();
    targets.add(add("edge-1", RouterModel.edge(4, 2)));
    targets.add(add("edge-2", RouterModel.edge(4, 1)));
    targets.add(add("core-1", RouterModel.backbone()));
    GatewayConfig config =
        GatewayConfig.of(
            GnmiConfig.insecure(loopback(USUAL_GNMI_PORT)),
            new TrapConfig(loopback(0), List.of(), null),
            new AdminConfig(loopback(USUAL_ADMIN_PORT)),
            stateDir,
            targets);
    gateway = Gateway.start(Setup.load(config, warning -> {}));
    InetSocketAddress traps = Objects.requireNonNull(gateway.trapAddress());
    agents.forEach(
        (name, agent) -> agent.notify(new Receiver(traps, Receiver.Kind.V2C_TRAP, name)));
  }

  Gateway gateway() {
    return gateway;
  }

  Map<String, Agent> agents() {
    return agents;
  }

  Router router(String name) {
    return Objects.requireNonNull(routers.get(name));
  }

  @Override
  public void close() throws IOException {
    gateway.close();
    simulator.close();
    try (Stream<Path> files = Files.walk(stateDir)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  /** The routers share an address, so each has its name as its community to tell its traps by. */
  private TargetConfig add(String name, RouterModel model) throws IOException {
    Router router = model.start(name, Device::realMillis);
    Agent agent = simulator.serve(router.device(), Access.communities(name, name));
    routers.put(name, router);
    agents.put(name, agent);
    Secret community = new Secret(name);
    Credentials credentials =
        new Credentials.Community(Credentials.Version.V2C, community, community, community);
    return TargetConfig.builder(name, agent.address().getAddress().getHostAddress(), credentials)
        .port(agent.address().getPort())
        .writable(true)
        .reconcileInterval(RECONCILE)
        .build();
  }

  /** The port if it is free, and else any. */
  private static InetSocketAddress loopback(int port) {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket trial = new ServerSocket(port, 1, loopback)) {
      return new InetSocketAddress(loopback, port == 0 ? 0 : trial.getLocalPort());
    } catch (IOException taken) {
      return new InetSocketAddress(loopback, 0);
    }
  }
}
