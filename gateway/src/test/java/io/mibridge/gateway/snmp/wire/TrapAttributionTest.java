package io.mibridge.gateway.snmp.wire;

import static io.mibridge.gateway.snmp.wire.Fixtures.USER;
import static io.mibridge.gateway.snmp.wire.Fixtures.V2C;
import static io.mibridge.gateway.snmp.wire.TrapRig.A;
import static io.mibridge.gateway.snmp.wire.TrapRig.B;
import static io.mibridge.gateway.snmp.wire.TrapRig.ENGINE_A;
import static io.mibridge.gateway.snmp.wire.TrapRig.ENGINE_B;
import static io.mibridge.gateway.snmp.wire.TrapRig.STRANGER;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.smi.Octets;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.smi.IpAddress;
import org.snmp4j.smi.OctetString;
import reactor.core.Disposable;

class TrapAttributionTest {
  private final TrapRig port = new TrapRig();

  @Test
  void aTrapNeedsItsDevicesAddressAndCommunity() {
    port.device("a", "192.0.2.1", 161, V2C);
    port.device("b", "192.0.2.2", 161, Fixtures.community(Credentials.Version.V1, "b@home"));
    assertThat(port.send(trap("marker-read"), A)).containsExactly("a");
    assertThat(port.send(trap("b@home@red"), B)).containsExactly("b");
    assertThat(port.last.context()).isEqualTo("red");
    assertThat(port.send(trap("marker-read"), B)).isEmpty();
    assertThat(port.send(trap("marker-write"), A)).isEmpty();
    assertThat(port.send(trap(""), A)).isEmpty();
    assertThat(port.send(trap("marker-read"), STRANGER)).isEmpty();
    assertThat(port.send(Packets.v2c("marker-read", Packets.pdu(Pdu.TRAP, 1)), A)).isEmpty();
    assertThat(port.stats()).isEqualTo(new TrapStats(7, 2, 1, 3, 1, 0, 0, 0, 0));
  }

  @Test
  void extraAddressesAndCredentialsCountUntilDisposed() {
    WireSession session = port.rig.open("192.0.2.1", 161, USER);
    Disposable registered =
        port.register(
            new TrapSource("a", session, List.of(B.getAddress()), List.of(USER, V2C), null));
    assertThat(port.send(trap("marker-read"), B)).containsExactly("a");
    assertThat(port.send(ENGINE_A.trap(1), B)).containsExactly("a");
    registered.dispose();
    registered.dispose();
    assertThat(port.send(trap("marker-read"), B)).isEmpty();
    assertThat(port.send(ENGINE_A.trap(2), A)).isEmpty();
    assertThat(port.stats().unattributed()).isEqualTo(2);
  }

  @Test
  void aNameIsResolvedAndFollowedThoughNothingIsPolled() {
    port.rig.hosts.put("router", List.of(A.getAddress()));
    port.device("a", "router", 161, V2C);
    port.rig.advance(Duration.ZERO);
    assertThat(port.send(trap("marker-read"), A)).containsExactly("a");
    port.rig.hosts.put("router", List.of(B.getAddress()));
    port.rig.advance(Duration.ofSeconds(60));
    assertThat(port.send(trap("marker-read"), A)).isEmpty();
    assertThat(port.send(trap("marker-read"), B)).containsExactly("a");
    assertThat(port.rig.sent).isEmpty();
  }

  @Test
  void theSourcePortTellsApartDevicesOnOneAddress() {
    port.device("a", "192.0.2.1", 1001, V2C);
    port.device("b", "192.0.2.1", 1002, V2C);
    assertThat(port.send(trap("marker-read"), A)).containsExactly("a?", "b?");
    assertThat(port.send(trap("marker-read"), Rig.at("192.0.2.1", 1002))).containsExactly("b");
  }

  @Test
  void theEngineTellsApartDevicesOnOneAddress() throws Exception {
    WireSession a = port.device("a", "192.0.2.1", 1001, USER);
    port.device("b", "192.0.2.1", 1002, USER);
    assertThat(port.send(ENGINE_A.trap(1), A)).containsExactly("a?", "b?");
    port.poll(a, ENGINE_A);
    assertThat(port.send(ENGINE_A.trap(2), A)).containsExactly("a");
    assertThat(port.send(ENGINE_A.trap(3), STRANGER)).containsExactly("a");
  }

  @Test
  void theAddressTellsApartDevicesWithOneEngineId() throws Exception {
    port.poll(port.device("a", "192.0.2.1", 161, USER), ENGINE_A);
    WireSession b = port.device("b", "192.0.2.2", 161, USER);
    assertThat(port.send(ENGINE_A.at(1, 1).trap(1), B)).containsExactly("b");
    port.poll(b, ENGINE_A.at(1, 1));
    assertThat(port.send(ENGINE_A.trap(2), A)).containsExactly("a");
    assertThat(port.send(ENGINE_A.trap(3), STRANGER)).containsExactly("a?", "b?");
  }

  @Test
  void oneDevicesTrapDoesNotCountForAnotherUnderAFalseAddress() throws Exception {
    port.poll(port.device("a", "192.0.2.1", 161, USER), ENGINE_A);
    port.poll(port.device("b", "192.0.2.2", 161, USER), ENGINE_B);
    byte[] recorded = ENGINE_A.trap(1);
    assertThat(port.send(recorded, A)).containsExactly("a");
    assertThat(port.send(recorded, B)).isEmpty();
    assertThat(port.send(recorded, Rig.at("192.0.2.2", 161))).isEmpty();
  }

  @Test
  void anEngineIdThatTheDeviceIsNotKnownByProvesNothing() throws Exception {
    port.poll(port.device("a", "192.0.2.1", 161, USER), ENGINE_A);
    assertThat(port.send(ENGINE_B.trap(1), A)).containsExactly("a?");
  }

  @Test
  void aConfiguredEngineIdIsBinding() {
    WireSession session = port.rig.open("192.0.2.1", 161, USER);
    port.register(new TrapSource("a", session, List.of(), List.of(USER), ENGINE_A.id()));
    assertThat(port.send(ENGINE_A.trap(1), STRANGER)).containsExactly("a");
    assertThat(port.send(ENGINE_B.trap(2), A)).isEmpty();
    assertThat(port.send(ENGINE_B.trap(3, from("192.0.2.1")), Rig.RELAY)).containsExactly("a");
  }

  @Test
  void oneUserNameMayHaveDifferentKeys() {
    Credentials.Usm otherAuth = withKeys("another-auth", Fixtures.PRIVACY_PASSWORD);
    Credentials.Usm otherPrivacy = withKeys(Fixtures.AUTH_PASSWORD, "another-priv");
    port.device("a", "192.0.2.1", 1001, USER);
    port.device("b", "192.0.2.1", 1002, otherAuth);
    port.device("c", "192.0.2.1", 1003, otherPrivacy);
    assertThat(port.send(ENGINE_A.trap(1), A)).containsExactly("a");
    assertThat(port.send(ENGINE_A.as(otherAuth).trap(2), A)).containsExactly("b");
    assertThat(port.send(ENGINE_A.as(otherPrivacy).trap(3), A)).containsExactly("c");
  }

  @Test
  void anEmbeddedAddressCountsOnlyFromARelay() {
    port.device("a", "192.0.2.1", 161, V2C);
    port.device("b", "192.0.2.2", 161, V2C);
    port.device("local", "127.0.0.1", 161, V2C);
    byte[] v1 =
        MessageWriter.community(
            0,
            Octets.utf8("marker-read"),
            new Tlv(
                Pdu.V1_TRAP,
                Packets.verbatim(Packets.hex("0600 4004c0000202 020102 020100 430105 3000"))));
    for (byte[] aboutB : List.of(v1, trap("marker-read", from("192.0.2.2")))) {
      assertThat(port.send(aboutB, Rig.RELAY)).containsExactly("b");
      assertThat(port.last.oid()).isEqualTo(Fixtures.LINK_DOWN);
      assertThat(port.send(aboutB, A)).containsExactly("a");
      assertThat(port.send(aboutB, STRANGER)).isEmpty();
    }
    assertThat(port.send(trap("wrong", from("192.0.2.2")), Rig.RELAY)).isEmpty();
    assertThat(port.send(trap("marker-read", from("127.0.0.1")), Rig.RELAY)).isEmpty();
  }

  @Test
  void aRelayedCommunityIsNotPassedOn() {
    port.device("a", "192.0.2.1", 161, V2C);
    port.send(
        trap("marker-read", Packets.varBind("1.3.6.1.6.3.18.1.4.0", new OctetString("s"))), A);
    assertThat(port.last.varBinds()).isEmpty();
  }

  private static Credentials.Usm withKeys(String auth, String privacy) {
    return Fixtures.user(
        USER.user(), USER.auth().protocol(), auth, USER.privacy().protocol(), privacy);
  }

  private static BERSerializable from(String address) {
    return Packets.varBind("1.3.6.1.6.3.18.1.3.0", new IpAddress(address));
  }

  private static byte[] trap(String community, BERSerializable... more) {
    return Packets.v2c(community, Packets.linkDown(Pdu.TRAP, 1, more));
  }
}
