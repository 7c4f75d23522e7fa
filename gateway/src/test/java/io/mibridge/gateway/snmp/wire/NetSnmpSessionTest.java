package io.mibridge.gateway.snmp.wire;

import static io.mibridge.gateway.snmp.wire.Fixtures.AUTH_PASSWORD;
import static io.mibridge.gateway.snmp.wire.Fixtures.GET;
import static io.mibridge.gateway.snmp.wire.Fixtures.PRIVACY_PASSWORD;
import static io.mibridge.gateway.snmp.wire.Fixtures.SET;
import static io.mibridge.gateway.snmp.wire.Fixtures.SYS_CONTACT;
import static io.mibridge.gateway.snmp.wire.Fixtures.SYS_DESCR;
import static io.mibridge.gateway.snmp.wire.Fixtures.USER;
import static io.mibridge.gateway.snmp.wire.Fixtures.V2C;
import static io.mibridge.gateway.snmp.wire.Fixtures.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpException.Kind;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Sessions against a real snmpd. */
class NetSnmpSessionTest {
  private static final Duration PATIENT = Duration.ofSeconds(30);
  private static final Duration BRIEF = Duration.ofMillis(200);
  private static final VarBind DESCRIPTION = new VarBind(SYS_DESCR, SnmpValue.text("real agent"));

  private static NetSnmp.Agent agent;
  private static SnmpStack stack;

  @TempDir Path dir;

  @BeforeAll
  static void start(@TempDir Path home) throws IOException {
    agent =
        NetSnmp.agent(
            home,
            NetSnmp.freePort(),
            Fixtures.allUsers(),
            "rocommunity marker-read@blue 127.0.0.1 .1.3.6.1.2.1.1.4");
    stack = new SnmpStack(2);
  }

  @AfterAll
  static void stop() {
    if (agent != null) {
      agent.close();
      stack.close();
    }
  }

  @ParameterizedTest
  @MethodSource("io.mibridge.gateway.snmp.wire.Fixtures#allUsers")
  void readsWithEveryPairOfProtocols(Credentials.Usm user) {
    assertThat(ask(open(user), GET).varBinds()).containsExactly(DESCRIPTION);
  }

  @Test
  void v1ReadsAndPassesOnErrors() {
    SnmpSession session = open(Fixtures.community(Credentials.Version.V1, "marker-read"));
    assertThat(ask(session, new Request.GetNext("", List.of(SYS_DESCR.parent()))).varBinds())
        .containsExactly(DESCRIPTION);
    Response missing = ask(session, new Request.Get("", List.of(SYS_DESCR, SYS_DESCR.append(9))));
    assertThat(missing.error()).isEqualTo(ErrorStatus.NO_SUCH_NAME);
    assertThat(missing.errorIndex()).isEqualTo(2);
  }

  @Test
  void bulkRepliesMayExceedAnEthernetFrame() {
    Request bulk =
        new Request.GetBulk("", 1, 90, List.of(SYS_DESCR.parent(), Oid.parse("1.3.6.1.6.3.15")));
    Response response = ask(open(V2C), bulk);
    assertThat(response.size()).isGreaterThan(2048);
    assertThat(response.varBinds()).hasSize(91).startsWith(DESCRIPTION);
    assertThat(response.varBinds()).extracting(VarBind::oid).isSorted();
  }

  @Test
  void setsWithTheWriteCommunityAndOverV3() {
    for (Credentials credentials : List.of(V2C, USER)) {
      SnmpSession session = open(credentials);
      List<VarBind> contact =
          List.of(new VarBind(SYS_CONTACT, SnmpValue.text(credentials.version().name())));
      assertThat(ask(session, new Request.Set("", contact)).error())
          .isEqualTo(ErrorStatus.NO_ERROR);
      assertThat(ask(session, new Request.Get("", List.of(SYS_CONTACT))).varBinds())
          .isEqualTo(contact);
    }
  }

  @Test
  void aContextExtendsTheCommunity() {
    assertThat(ask(open(V2C), new Request.Get("blue", List.of(SYS_DESCR))).varBinds())
        .containsExactly(new VarBind(SYS_DESCR, SnmpValue.NoValue.NO_SUCH_OBJECT));
  }

  @Test
  void tellsWrongUserKeyAndLevelApart() {
    AuthProtocol sha = AuthProtocol.SHA_256;
    PrivacyProtocol aes = PrivacyProtocol.AES_128;
    for (Request request : List.of(GET, SET)) {
      assertRejected(
          user("nobody", sha, AUTH_PASSWORD, aes, PRIVACY_PASSWORD),
          request,
          "does not know the user 'nobody'");
      assertRejected(
          user(USER.user(), sha, "marker-other", aes, PRIVACY_PASSWORD), request, "auth password");
      assertRejected(
          user("SHA.null", AuthProtocol.SHA, AUTH_PASSWORD, aes, PRIVACY_PASSWORD),
          request,
          "security level");
    }
  }

  @Test
  void silenceAfterDiscoverySuggestsTheOtherAes() {
    SnmpSession session =
        open(
            user(
                "SHA.AES_256_C",
                AuthProtocol.SHA,
                AUTH_PASSWORD,
                PrivacyProtocol.AES_256,
                PRIVACY_PASSWORD));
    // On a loaded machine, discovery itself can miss so short a timeout.
    SnmpException error = failure(session, GET, BRIEF);
    for (int i = 0; i < 50 && !error.getMessage().contains("discovery"); i++) {
      error = failure(session, GET, BRIEF);
    }
    assertThat(error).hasMessageContainingAll("privacy password", "AES-256-C");
  }

  @Test
  void namesWhatSilenceCanMean() {
    SnmpException community =
        failure(open(Fixtures.community(Credentials.Version.V2C, "marker-bad")), GET, BRIEF);
    assertThat(community.kind()).isEqualTo(Kind.TIMEOUT);
    assertThat(community).hasMessageContaining("community").hasMessageNotContaining("marker");

    SnmpSession session = open(USER);
    ask(session, GET);
    assertThat(failure(session, new Request.Get("red", List.of(SYS_DESCR)), BRIEF))
        .hasMessageContaining("does not know the context 'red'");
  }

  @Test
  void survivesRestartsWithFewerBootsAndWithANewEngineId() throws IOException {
    int port = NetSnmp.freePort();
    SnmpSession session = open("127.0.0.1", port, USER);
    List<List<String>> lives =
        List.of(
            List.of("engineID one", "engineBoots 40", "oldEngineID 0x80001f88046f6e65"),
            List.of("engineID one"),
            List.of("engineID two"));
    List<Integer> boots = new ArrayList<>();
    for (List<String> life : lives) {
      Path home = dir.resolve("life" + boots.size());
      try (var unused = NetSnmp.agent(home, port, List.of(USER), life.toArray(String[]::new))) {
        assertThat(ask(session, GET).varBinds()).containsExactly(DESCRIPTION);
        boots.add(((WireSession) session).confirmedEngine().clock().boots());
      }
    }
    assertThat(boots).containsExactly(41, 1, 1);
    assertThat(((WireSession) session).confirmedEngine().id().toString()).endsWith("74776f");
  }

  @Test
  void agentsWithOneEngineIdDoNotDisturbEachOther() throws IOException {
    try (var old =
            NetSnmp.agent(
                dir.resolve("old"),
                NetSnmp.freePort(),
                List.of(USER),
                "engineID one",
                "engineBoots 40",
                "oldEngineID 0x80001f88046f6e65");
        var young =
            NetSnmp.agent(
                dir.resolve("young"), NetSnmp.freePort(), List.of(USER), "engineID one")) {
      List<SnmpSession> sessions =
          List.of(open("127.0.0.1", old.port(), USER), open("127.0.0.1", young.port(), USER));
      sessions.forEach(session -> ask(session, GET));
      long before = stack.stats().sent();
      for (int round = 0; round < 3; round++) {
        sessions.forEach(s -> assertThat(ask(s, GET).varBinds()).containsExactly(DESCRIPTION));
      }
      assertThat(stack.stats().sent() - before).isEqualTo(6);
    }
  }

  @Test
  void reachesIpv4Ipv6AndNamesOnBothTransports() throws IOException {
    assumeTrue(NetworkInterface.getByInetAddress(InetAddress.getAllByName("::1")[0]) != null);
    int port = NetSnmp.freePort();
    String[] ipv6 = {"agentaddress udp6:[::1]:" + port, "rocommunity6 marker-read ::1"};
    try (var unused = NetSnmp.agent(dir, port, List.of(), ipv6)) {
      for (Transport transport : List.of(Transport.best(), Transport.NIO)) {
        try (SnmpStack other = new SnmpStack(1, transport)) {
          for (String host : List.of("127.0.0.1", "::1", "[::1]", "localhost")) {
            SnmpSession session =
                other.open(other.nextLoop(), new Endpoint(host, port, V2C, false));
            assertThat(ask(session, GET).varBinds()).containsExactly(DESCRIPTION);
          }
        }
      }
    }
  }

  private static void assertRejected(Credentials credentials, Request request, String cause) {
    SnmpException error = failure(open(credentials), request, PATIENT);
    assertThat(error.kind()).isEqualTo(Kind.REJECTED);
    assertThat(error).hasMessageContaining(cause).hasMessageNotContaining("marker");
  }

  private static SnmpSession open(Credentials credentials) {
    return open("127.0.0.1", agent.port(), credentials);
  }

  private static SnmpSession open(String host, int port, Credentials credentials) {
    return stack.open(stack.nextLoop(), new Endpoint(host, port, credentials, false));
  }

  private static Response ask(SnmpSession session, Request request) {
    return session.send(request, PATIENT).block();
  }

  private static SnmpException failure(SnmpSession session, Request request, Duration timeout) {
    return catchThrowableOfType(SnmpException.class, () -> session.send(request, timeout).block());
  }
}
