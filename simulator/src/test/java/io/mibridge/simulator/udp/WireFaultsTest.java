package io.mibridge.simulator.udp;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.Reply.Oddity;
import io.mibridge.simulator.ValueFaults;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bytes that faults put on the wire. */
class WireFaultsTest {
  private static final Oid OID = Oid.parse("1.3.9");

  /** A v2c GET of 1.3.9 with community "r" and request id 1. */
  private static final String GET =
      "301b020101040172a01302010102010002010030083006" + "06022b090500";

  private final Device device =
      new Device(Image.of(List.of(new VarBind(OID, SnmpValue.integer(7)))), () -> 0);
  private SimulatorServer server;
  private Agent agent;
  private DatagramSocket socket;

  @BeforeEach
  void start() throws IOException {
    server = new SimulatorServer();
    agent = server.serve(device, Access.communities("r", "w"));
    socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    socket.setSoTimeout(30_000);
  }

  @AfterEach
  void stop() throws IOException {
    socket.close();
    server.close();
  }

  private void send(String hex) throws IOException {
    byte[] bytes = HexFormat.of().parseHex(hex);
    socket.send(new DatagramPacket(bytes, bytes.length, agent.address()));
  }

  private DatagramPacket receive() throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[100], 100);
    socket.receive(packet);
    return packet;
  }

  private String receiveHex() throws IOException {
    DatagramPacket packet = receive();
    return HexFormat.of().formatHex(packet.getData(), 0, packet.getLength());
  }

  @ParameterizedTest
  @CsvSource({
    "SENT_TWICE, .*06022b0941050102030405",
    "CUT_SHORT, .*06022b0941050102",
    "MALFORMED_AS_EMPTY_INTEGER, .*300606022b090200",
    "MALFORMED_AS_EMPTY_OID, .*300606022b090600",
    "MALFORMED_AS_UNKNOWN_TAG, .*06022b094f050102030405",
    "PADDED_REQUEST_ID, 3024.*a21c02050000000001020100.*",
    "WRONG_REQUEST_ID, .*a21b020440000001020100.*"
  })
  void aMalformedValueWith(Oddity oddity, String bytes) throws IOException {
    device.inject(ValueFaults.malformed(OID));
    device.inject(Faults.onTheWire(oddity));

    send(GET);

    assertThat(receiveHex()).matches(bytes);
    if (oddity == Oddity.SENT_TWICE) {
      assertThat(receiveHex()).matches(bytes);
    }
  }

  @Test
  void aLateReplyCanComeFromAnotherPort() throws IOException {
    device.inject(Faults.delay(Duration.ofMillis(1)));
    device.inject(Faults.onTheWire(Oddity.FROM_ANOTHER_PORT));

    send(GET);

    assertThat(receive().getPort()).isNotEqualTo(agent.address().getPort());
  }

  @Test
  void garbageIsCountedAndTheServerGoesOn() throws IOException {
    send("30847fffffff");
    send(GET);

    assertThat(receiveHex()).endsWith("06022b09020107");
    assertThat(server.dropped()).isEqualTo(1);
  }
}
