package io.mibridge.gateway.snmp.wire;

import static io.mibridge.gateway.snmp.wire.Fixtures.IF_INDEX;
import static io.mibridge.gateway.snmp.wire.Fixtures.LINK_DOWN;
import static io.mibridge.gateway.snmp.wire.Fixtures.USER;
import static io.mibridge.gateway.snmp.wire.Fixtures.V2C;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The receiver against real snmptrap, snmpinform and snmpd. */
class NetSnmpTrapTest {
  private static final List<VarBind> ROW = List.of(new VarBind(IF_INDEX, SnmpValue.integer(7)));
  private static final Trap EXPECTED = new Trap(LINK_DOWN, 1234, "", ROW);
  private static final List<String> COMMUNITY = List.of("-v2c", "-c", "marker-read");

  private final BlockingQueue<Trap> traps = new LinkedBlockingQueue<>();
  private SnmpStack stack;
  private TrapReceiver receiver;

  @TempDir Path dir;

  @BeforeEach
  void listen() {
    stack = new SnmpStack(1);
    InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    receiver = stack.listen(new TrapSettings(anyPort));
    List<Credentials> credentials = new ArrayList<>(Fixtures.allUsers());
    credentials.add(V2C);
    // Nothing is ever sent on this session.
    SnmpSession session =
        stack.open(
            stack.nextLoop(), new Endpoint("127.0.0.1", receiver.address().getPort(), V2C, false));
    receiver.register(
        new TrapSource("r1", session, List.of(), credentials, null),
        (trap, certain) -> certain && traps.add(trap));
  }

  @AfterEach
  void close() {
    stack.close();
  }

  @Test
  void translatesV1Traps() throws Exception {
    sendV1("2", "0");
    assertThat(next()).isEqualTo(EXPECTED);
    sendV1("6", "17");
    assertThat(next()).isEqualTo(new Trap(Oid.parse("1.3.6.1.2.1.138.0.17"), 1234, "", ROW));
  }

  @Test
  void takesV2cTrapsAndInforms() throws Exception {
    for (String program : List.of("snmptrap", "snmpinform")) {
      assertThat(send(program, COMMUNITY)).isZero();
      assertThat(next()).isEqualTo(EXPECTED);
    }
    send("snmptrap", List.of("-v2c", "-c", "marker-read@blue"));
    assertThat(next().context()).isEqualTo("blue");
  }

  @Test
  void takesV3TrapsAndInformsOfEveryUserOnOnePort() throws Exception {
    for (Credentials.Usm user : Fixtures.allUsers()) {
      send("snmptrap", NetSnmp.options(user), "-e", "0x8000000001020304", "-n", "blue");
      assertThat(next()).as(user.user()).isEqualTo(new Trap(LINK_DOWN, 1234, "blue", ROW));
      assertThat(send("snmpinform", NetSnmp.options(user))).as(user.user()).isZero();
      assertThat(next()).as(user.user()).isEqualTo(EXPECTED);
    }
  }

  @Test
  void tellsItsTimeToASenderThatKnowsOnlyItsEngineId() throws Exception {
    assertThat(send("snmpinform", NetSnmp.options(USER), "-e", "0x" + receiver.engineId()))
        .isZero();
    assertThat(next()).isEqualTo(EXPECTED);
  }

  @Test
  void neitherTakesNorAcknowledgesWrongCredentials() throws Exception {
    Credentials.Usm wrongAuth =
        Fixtures.user(
            USER.user(),
            USER.auth().protocol(),
            "not-the-password",
            USER.privacy().protocol(),
            Fixtures.PRIVACY_PASSWORD);
    assertThat(send("snmpinform", List.of("-v2c", "-c", "wrong"), "-t", "0.2")).isNotZero();
    send("snmptrap", NetSnmp.options(wrongAuth), "-e", "0x8000000001020304");
    assertThat(send("snmpinform", COMMUNITY)).isZero();
    assertThat(traps).containsExactly(EXPECTED);
    assertThat(receiver.stats().wrongCredentials()).isEqualTo(2);
  }

  @Test
  void takesAnAgentsColdStartAsV3TrapAndInform() throws Exception {
    String session = String.join(" ", NetSnmp.options(USER)) + " " + target();
    try (var unused =
        NetSnmp.agent(
            dir,
            NetSnmp.freePort(),
            List.of(USER),
            "trapsess " + session,
            "trapsess -Ci " + session)) {
      assertThat(List.of(next().oid(), next().oid()))
          .containsOnly(Oid.parse("1.3.6.1.6.3.1.1.5.1"));
    }
  }

  @Test
  void namesAnAddressThatIsTaken() {
    assertThatThrownBy(() -> stack.listen(new TrapSettings(receiver.address())))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessageContaining("cannot listen on UDP")
        .hasMessageContaining(":" + receiver.address().getPort());
  }

  private void sendV1(String generic, String specific) throws Exception {
    String arguments =
        "-v1 -c marker-read %s 1.3.6.1.2.1.138 0.0.0.0 %s %s 1234 %s i 7"
            .formatted(target(), generic, specific, IF_INDEX);
    assertThat(NetSnmp.run(dir, "snmptrap", List.of(arguments.split(" ")))).isZero();
  }

  private int send(String program, List<String> options, String... more) throws Exception {
    List<String> arguments = new ArrayList<>(List.of("-r", "0", "-t", "20"));
    arguments.addAll(options);
    arguments.addAll(List.of(more));
    arguments.addAll(
        List.of(target(), "1234", LINK_DOWN.toString(), IF_INDEX.toString(), "i", "7"));
    return NetSnmp.run(dir, program, arguments);
  }

  private String target() {
    return "127.0.0.1:" + receiver.address().getPort();
  }

  private Trap next() throws InterruptedException {
    Trap trap = traps.poll(20, TimeUnit.SECONDS);
    assertThat(trap).as("a trap, with %s", receiver.stats()).isNotNull();
    return trap;
  }
}
