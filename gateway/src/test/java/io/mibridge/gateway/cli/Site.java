package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.GnmiConfig;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gateway.server.Setup;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.SimulatorServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A simulated router on loopback, and a gateway in front of it. */
final class Site implements AutoCloseable {
  static final String COMMUNITY = "COMMUNITY";

  final SimulatorServer agents = new SimulatorServer();
  final Router router = RouterModel.edge(4, 2).start("edge-1", Device::realMillis);
  final String routerAddress;
  final String gatewayAddress;
  private final Gateway gateway;

  Site(Path stateDir) throws IOException {
    InetSocketAddress agent =
        agents.serve(router.device(), Access.communities(COMMUNITY, "WRITE")).address();
    routerAddress = Gateway.spell(agent);
    Secret read = new Secret(COMMUNITY);
    TargetConfig target =
        TargetConfig.builder(
                "edge-1",
                agent.getHostString(),
                new Credentials.Community(Credentials.Version.V2C, read, new Secret("WRITE"), read))
            .port(agent.getPort())
            .timeout(Duration.ofSeconds(30))
            .writable(true)
            .build();
    GnmiConfig gnmi =
        GnmiConfig.insecure(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    gateway =
        Gateway.start(
            Setup.load(
                GatewayConfig.of(gnmi, null, null, stateDir, List.of(target)), warning -> {}));
    gatewayAddress = Gateway.spell(gateway.gnmiAddress());
  }

  @Override
  public void close() throws IOException {
    gateway.close();
    agents.close();
  }
}
