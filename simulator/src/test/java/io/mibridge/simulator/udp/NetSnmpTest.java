package io.mibridge.simulator.udp;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.recording.Recording;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import io.mibridge.testkit.Outside;
import java.io.BufferedReader;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wire side, as Net-SNMP's tools see it. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class NetSnmpTest {
  private static final Oid NAME = Oid.parse("1.3.6.1.2.1.1.5.0");
  private static final Oid OCTETS = Oid.parse("1.3.6.1.2.1.31.1.1.1.6.1");
  private static final User LAB =
      new User("lab", User.Auth.SHA_256, "auth-pass", User.Privacy.AES_128, "priv-pass");
  private static final String V3 =
      "-v3 -u lab -l authPriv -a SHA-256 -A auth-pass -x AES -X priv-pass";
  private static final Access ACCESS = Access.communities("public", "private").withUsers(LAB);

  private final Device device =
      new Device(
          Image.of(
              List.of(
                  new VarBind(NAME, SnmpValue.text("edge")),
                  new VarBind(OCTETS, new SnmpValue.Numeric(WireType.COUNTER64, -1)))),
          () -> 0);
  @TempDir Path home;
  private SimulatorServer server;
  private NetSnmp tools;

  @BeforeEach
  void start() throws IOException {
    server = new SimulatorServer();
    tools = new NetSnmp(home);
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"librenms-edgeos", "thola-7206VXR", "librenms-iosxr"})
  void aWalkOfARecordingReadsBackAsThatRecording(String name) throws IOException {
    Recording recording = Recording.read(Outside.shared("walks/" + name + ".snmprec"));
    Agent agent = server.serve(new Device(Image.of(recording.varBinds()), () -> 0), ACCESS);

    byte[] walk = tools.bytes(agent, "snmpbulkwalk -LN0 -v2c -c public -Cr50 -On AGENT .1");

    List<VarBind> walked = Recording.parse("walk", walk, null).varBinds();
    assertThat(walked).hasSameSizeAs(recording.varBinds());
    for (int i = 0; i < walked.size(); i++) {
      assertThat(walked.get(i)).isEqualTo(recording.varBinds().get(i));
    }
  }

  @Test
  void aWalkPrintedWithMibsReadsBackWithNoWrongValue() throws IOException {
    Device router = RouterModel.backbone().start("core-1", () -> 0).device();
    Agent agent = server.serve(router, ACCESS);
    Path mibs = Outside.shared("mibs/ietf");
    Map<Oid, SnmpValue> held = router.store().snapshot(Oid.EMPTY);

    byte[] walk =
        tools.bytes(agent, "snmpbulkwalk -LN0 -M " + mibs + " -m ALL -v2c -c public AGENT .1");

    List<VarBind> read = Recording.parse("walk", walk, Mibs.builtIn()).varBinds();
    assertThat(new String(walk, StandardCharsets.UTF_8))
        .contains("IF-MIB::ifName.1 = STRING: eth1");
    assertThat(
            read.stream()
                .filter(v -> !v.value().equals(held.get(v.oid())))
                .map(v -> v + " for " + held.get(v.oid()))
                .toList())
        .isEmpty();
    assertThat(read.size()).isGreaterThan(held.size() * 9 / 10);
  }

  @Test
  void snmpsetCreatesAndDestroysARow() throws IOException {
    Router router = RouterModel.backbone().start("core-1", () -> 0);
    Agent agent = server.serve(router.device(), ACCESS);
    String set = "snmpset " + V3 + " AGENT " + router.oid("teAdminGroupRowStatus.7");

    assertThat(tools.run(agent, set + " i 4")).contains("inconsistentValue");
    tools.run(agent, set + " i 4 " + router.oid("teAdminGroupName.7") + " s red");
    assertThat(router.get("teAdminGroupRowStatus.7")).isEqualTo("active");
    tools.run(agent, set + " i 6");
    assertThat(router.get("teAdminGroupName.7")).isEmpty();
  }

  @Test
  void version1HasNoCounter64() throws IOException {
    Agent agent = server.serve(device, ACCESS);

    assertThat(tools.run(agent, "snmpwalk -v2c -c public AGENT .1"))
        .contains("\"edge\"", "Counter64: 18446744073709551615");
    assertThat(tools.run(agent, "snmpwalk -v1 -c public AGENT .1"))
        .contains("\"edge\"", "End of MIB")
        .doesNotContain("Counter64");
    assertThat(tools.run(agent, "snmpget -v1 -c public AGENT " + OCTETS)).contains("noSuchName");
  }

  @Test
  void onlyTheWriteCommunityWrites() throws IOException {
    Agent agent = server.serve(device, ACCESS);

    assertThat(tools.run(agent, "snmpset -v2c -c public AGENT " + NAME + " s no"))
        .contains("noAccess");
    assertThat(device.store().get(NAME)).isEqualTo(SnmpValue.text("edge"));
    assertThat(tools.run(agent, "snmpset -v2c -c private AGENT " + NAME + " s yes"))
        .contains("yes");
    assertThat(device.store().get(NAME)).isEqualTo(SnmpValue.text("yes"));
    assertThat(tools.run(agent, "snmpget -v2c -c wrong -t0.1 -r0 AGENT " + NAME))
        .contains("Timeout");
  }

  @Test
  void contextsAreReachedByCommunityAndByName() throws IOException {
    device.addContext("red", Image.EMPTY).put(NAME, SnmpValue.text("in-red"));
    Agent agent = server.serve(device, ACCESS);

    assertThat(tools.run(agent, "snmpget -v2c -c public@red AGENT " + NAME)).contains("in-red");
    assertThat(tools.run(agent, "snmpget " + V3 + " -n red AGENT " + NAME)).contains("in-red");
  }

  @ParameterizedTest
  @EnumSource(names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void everyPrivacyProtocolWorksWith(User.Auth auth) throws IOException {
    for (User.Privacy privacy : User.Privacy.values()) {
      User user = new User("lab", auth, "auth-pass", privacy, "priv-pass");
      String level =
          privacy == User.Privacy.NONE ? "authNoPriv" : "authPriv -X priv-pass -x " + privacy;
      String flags = ("-a " + auth + " -l " + level).replace('_', '-').replace("-128", "");

      String output =
          tools.run(
              server.serve(device, Access.users(user)),
              "snmpget -v3 -u lab -A auth-pass " + flags + " AGENT " + NAME);

      assertThat(output).as(flags).contains("\"edge\"");
    }
  }

  @Test
  void version3RefusesWrongUsersKeysAndLevels() throws IOException {
    Agent agent = server.serve(device, ACCESS);
    String get = "snmpget " + V3 + " AGENT " + NAME;

    assertThat(tools.run(agent, get.replace("-u lab", "-u eve"))).contains("Unknown user");
    assertThat(tools.run(agent, get.replace("auth-pass", "not-the-pass")))
        .contains("Authentication failure");
    assertThat(tools.run(agent, get.replace("authPriv", "noAuthNoPriv")))
        .contains("authorizationError");
    assertThat(device.log().count()).isZero();
  }

  @Test
  void restartsRaiseBootsAndMayChangeTheEngineId() throws IOException {
    Agent agent = server.serve(device, ACCESS);
    String get = "snmpget -Dlcd_set_enginetime " + V3 + " AGENT " + NAME;
    Octets before = agent.engineId();
    assertThat(tools.run(agent, get)).contains("boots=1,", "\"edge\"");

    device.restart();
    assertThat(tools.run(agent, get)).contains("boots=2,", "\"edge\"");

    device.restart(Device.Restart.NEW_ENGINE_ID);
    assertThat(agent.engineId()).isNotEqualTo(before);
    assertThat(tools.run(agent, get)).contains("boots=1,", "\"edge\"");
  }

  @ParameterizedTest
  @EnumSource
  void snmptrapdReceives(Receiver.Kind kind) throws Exception {
    Agent agent = server.serve(device, ACCESS);
    InetSocketAddress address;
    try (DatagramSocket free = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      address = (InetSocketAddress) free.getLocalSocketAddress();
    }
    String engine = kind == Receiver.Kind.V3_TRAP ? "-e 0x" + agent.engineId() : "";
    Files.writeString(
        home.resolve("snmptrapd.conf"),
        "createUser %s lab SHA-256 auth-pass AES priv-pass\nauthUser log lab priv\n"
                .formatted(engine)
            + "authCommunity log traps\n");
    Process receiver =
        tools
            .command(
                "snmptrapd",
                List.of("-f", "-Lo", "-On", "-n", "-X", "127.0.0.1:" + address.getPort()))
            .start();
    try (BufferedReader output = receiver.inputReader(StandardCharsets.UTF_8)) {
      readUntil(output, "NET-SNMP version");
      agent.notify(new Receiver(address, kind, kind.isV3() ? "lab" : "traps"));

      device.emit(
          Oid.parse("1.3.6.1.2.1.15.0.2"), List.of(new VarBind(NAME, SnmpValue.text("payload"))));

      assertThat(readUntil(output, "payload"))
          .contains("[127.0.0.1]:" + agent.address().getPort())
          .contains(
              kind == Receiver.Kind.V1_TRAP
                  ? ".1.3.6.1.2.1.15 Enterprise Specific Trap (2)"
                  : "OID: .1.3.6.1.2.1.15.0.2");
      while (kind.isInform() && agent.informsAcknowledged() + agent.informsAbandoned() == 0) {
        Thread.sleep(5);
      }
      assertThat(agent.informsAcknowledged()).isEqualTo(kind.isInform() ? 1 : 0);
    } finally {
      receiver.destroyForcibly().waitFor();
    }
  }

  private static String readUntil(BufferedReader output, String marker) throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.indexOf(marker) < 0) {
      String line = output.readLine();
      assertThat(line).as("output after: %s", text).isNotNull();
      text.append(line).append('\n');
    }
    return text.toString();
  }
}
