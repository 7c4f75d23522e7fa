package io.mibridge.gateway.inspect;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.recording.Recording;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.SimulatorServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.UUID;

/** A recording served on loopback, so that it is read with the same requests as a real device. */
public final class Replay implements AutoCloseable {
  private final SimulatorServer server = new SimulatorServer();
  // Other users of this machine can reach loopback too.
  private final Secret community = new Secret(UUID.randomUUID().toString());
  private final InetSocketAddress address;

  public Replay(Recording recording) throws IOException {
    Device device = new Device(Image.of(recording.varBinds()), () -> 0);
    device.keepRequests(0);
    address =
        server.serve(device, Access.communities(community.reveal(), community.reveal())).address();
  }

  public TargetConfig.Builder target() {
    return TargetConfig.builder(
            "recording",
            address.getAddress().getHostAddress(),
            new Credentials.Community(Credentials.Version.V2C, community, community, community))
        .port(address.getPort());
  }

  @Override
  public void close() throws IOException {
    server.close();
  }
}
