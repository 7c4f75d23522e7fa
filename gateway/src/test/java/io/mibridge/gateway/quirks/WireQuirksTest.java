package io.mibridge.gateway.quirks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Piece;
import io.mibridge.gateway.feed.Stagger;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.gateway.snmp.wire.Endpoint;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.simulator.Device.Restart;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Reply;
import io.mibridge.simulator.ValueFaults;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.Agent;
import io.mibridge.simulator.udp.SimulatorServer;
import io.mibridge.simulator.udp.User;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Faults that need real datagrams, on all three versions. Numbers are those of docs/devices.md. */
class WireQuirksTest {
  private static final RouterModel MODEL = RouterModel.edge(3, 1);
  private static final List<String> ALIASES = List.of("eth1=port 1", "eth2=port 2", "eth3=port 3");
  private static final String PASSWORD = "a long password";
  private static final Access ACCESS =
      Access.communities("test", "test")
          .withUsers(new User("u", User.Auth.SHA_256, PASSWORD, User.Privacy.AES_128, PASSWORD));

  private static SnmpStack stack;
  private static SimulatorServer server;

  private final Router router = MODEL.start("r", io.mibridge.simulator.Device::realMillis);

  @BeforeAll
  static void open() throws IOException {
    stack = new SnmpStack(1);
    server = new SimulatorServer();
  }

  @AfterAll
  static void close() throws IOException {
    stack.close();
    server.close();
  }

  @ParameterizedTest
  @EnumSource
  void quirk05AReplyFromAnotherPortIsTakenOnlyByConsent(Version version) throws IOException {
    router.device().inject(Faults.onTheWire(Reply.Oddity.FROM_ANOTHER_PORT));
    Agent agent = server.serve(router.device(), ACCESS);
    try (Device open = target(agent, version, true);
        Device strict = target(agent, version, false, Duration.ofMillis(200))) {
      assertThat(aliases(open)).isEqualTo(ALIASES);
      assertThatThrownBy(() -> aliases(strict)).hasMessageContaining("no answer");
    }
  }

  @ParameterizedTest
  @EnumSource
  void quirk07EachBadEncodingCostsOneValue(Version version) throws IOException {
    router.device().inject(ValueFaults.malformed(router.oid("ifAlias.2")));
    try (Device device = target(server.serve(router.device(), ACCESS), version, false)) {
      for (Reply.Oddity oddity :
          List.of(
              Reply.Oddity.MALFORMED_AS_EMPTY_INTEGER,
              Reply.Oddity.MALFORMED_AS_UNKNOWN_TAG,
              Reply.Oddity.SENT_TWICE)) {
        io.mibridge.simulator.Device.Injected fault =
            router.device().inject(Faults.onTheWire(oddity));
        assertThat(aliases(device)).as("%s", oddity).containsExactly("eth1=port 1", "eth3=port 3");
        fault.close();
      }
    }
  }

  @Test
  void quirk12TwoAgentsWithOneEngineIdAreBothRead() throws IOException {
    Access same = ACCESS.withEngineId(Octets.utf8("one engine"));
    Router other = MODEL.start("other", io.mibridge.simulator.Device::realMillis);
    other.device().restart();
    try (Device first = target(server.serve(router.device(), same), Version.V3, false);
        Device second = target(server.serve(other.device(), same), Version.V3, false)) {
      for (Device device : List.of(first, second, first, second)) {
        assertThat(aliases(device)).isEqualTo(ALIASES);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_COLD_START", "RESET_BOOTS", "NEW_ENGINE_ID"})
  void quirk13And20EngineBootsShowARestartThatUptimeHides(Restart how) throws IOException {
    router.device().restart();
    router.device().inject(ValueFaults.stuckAtZero(router.oid("sysUpTime")));
    try (Device device = target(server.serve(router.device(), ACCESS), Version.V3, false)) {
      assertThat(aliases(device)).isEqualTo(ALIASES);
      router.renumberInterfaces(index -> index % 3 + 1);
      router.device().restart(how);
      assertThat(aliases(device)).isEqualTo(ALIASES);
      assertThat(device.stats().get(DeviceStats.Counter.RESTARTS)).isEqualTo(1);
    }
  }

  private static Device target(Agent agent, Version version, boolean anySource) {
    return target(agent, version, anySource, Duration.ofSeconds(20));
  }

  private static Device target(Agent agent, Version version, boolean anySource, Duration timeout) {
    Secret password = new Secret(PASSWORD);
    Credentials credentials =
        version != Version.V3
            ? Rig.community(version)
            : new Credentials.Usm(
                "u",
                new Credentials.Auth(Credentials.AuthProtocol.SHA_256, password),
                new Credentials.Privacy(Credentials.PrivacyProtocol.AES_128, password));
    TargetConfig config =
        TargetConfig.builder("r", "127.0.0.1", credentials).timeout(timeout).build();
    Loop loop = stack.nextLoop();
    Endpoint endpoint =
        new Endpoint("127.0.0.1", agent.address().getPort(), credentials, anySource);
    return new Device(
        config, stack.open(loop, endpoint), loop, Rig.BUILT_IN, Limits.DEFAULTS, new Stagger());
  }

  private static List<String> aliases(Device device) {
    Tree tree = Rig.BUILT_IN.mappings();
    DataPath path = DataPath.parse("/interfaces/interface/state/description");
    Query query = new Query(tree, PathMatcher.match(tree, path, 10));
    return device
        .read(List.of(query), false)
        .flatMapIterable(Piece::entries)
        .map(entry -> entry.keys().get(0) + "=" + entry.value(0).text())
        .collectSortedList()
        .block();
  }
}
