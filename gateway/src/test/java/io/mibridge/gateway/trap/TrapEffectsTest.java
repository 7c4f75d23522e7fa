package io.mibridge.gateway.trap;

import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.subscribe;
import static io.mibridge.gateway.testing.Requests.text;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.TrapFaults;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.RouterModel;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which rows a notification moves, and what is read after it. */
class TrapEffectsTest extends TrapFixture {
  private static final String SESSIONS = "/.../neighbor/state/session-state";
  private static final String ADJACENCIES = "/.../adjacency/state/adjacency-state";

  @Test
  void aTrapCostsThreeGetsOfItsRow() {
    start(EDGE);
    Subscriber subscriber = watch(PORTS + "/state/oper-status", PORTS + "/state/description");
    router.device().log().clear();
    router.put("ifAlias.3", "found by reading");
    router.setLink("eth3", false);

    assertThat(told(subscriber)).containsExactly("DOWN", "found by reading");
    assertThat(router.device().log().requests())
        .extracting(Pdu::type)
        .containsExactly(Pdu.Type.GET, Pdu.Type.GET, Pdu.Type.GET);
  }

  @Test
  void withNoSubscriberATrapCostsNothing() {
    start(EDGE);
    router.setLink("eth1", false);
    rig.advance(ofMinutes(1));

    assertThat(router.device().log().count()).isZero();
    assertThat(rig.loop.timers()).isZero();
  }

  @Test
  void aTrapWithNoVarbindsReadsItsTable() {
    start(EDGE);
    Subscriber subscriber = watch(PORTS + "/state/oper-status");
    router.device().inject(TrapFaults.without(router.oid("ifEntry")));
    router.setLink("eth1", false);

    assertThat(told(subscriber)).containsExactly("DOWN");
  }

  @Test
  void anIndexThatComesAsAScalarNamesTheRow() {
    start(EDGE);
    Subscriber subscriber = watch(STATUS);
    deliver(trap(LINK_DOWN, number("ifIndex.0", 1)));
    deliver(trap(LINK_UP, number("ifIndex.0", 1)));

    assertThat(told(subscriber)).containsExactly("DOWN", "UP");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.3.6.1.2.1.2.2.1.2.1", "1.3.6.1.2.1.31.1.1.1.99.1"})
  void anUnmappedTrapRereadsTheRowOfAnyVarbind(String instance) {
    start(EDGE);
    Subscriber subscriber = watch(STATUS);
    router.put("ifOperStatus.1", "dormant");
    deliver(trap(UNMAPPED, new VarBind(Oid.parse(instance), SnmpValue.text("x"))));

    assertThat(told(subscriber)).containsExactly("DORMANT");
  }

  @Test
  void aTrapDuringASlowFirstReadIsNotLost() {
    start(RouterModel.edge(100, 2));
    router.device().limitMessageSize(400);
    router.device().inject(Faults.delay(ofSeconds(1)));
    Subscriber subscriber = rig.open();
    subscriber.send(subscribe(list("r1", onChange(PORTS + "/state/oper-status"))));
    rig.advance(ofSeconds(5));
    router.setLink("eth1", false);
    rig.advance(ofSeconds(5));
    assertThat(subscriber.syncs()).isZero();
    rig.advance(ofMinutes(3));

    assertThat(subscriber.state()).containsEntry(STATUS, "DOWN");
  }

  @Test
  void aTrapFromASilentDeviceEndsItsBackoff() {
    start(EDGE);
    Subscriber subscriber = watch(STATUS, "mibridge:/state/reachable");
    try (var unused = router.device().inject(Faults.silence())) {
      rig.advance(ofMinutes(15));
    }
    subscriber.take();
    router.setLink("eth1", false);
    rig.advance(ofSeconds(2));

    assertThat(leaves(subscriber.take()))
        .isEqualTo(Map.of(STATUS, "DOWN", "/state/reachable", "true"));
  }

  @ParameterizedTest
  @CsvSource({
    "1.3.6.1.6.3.1.1.5.1, /system/state/hostname, sysName.0",
    "1.3.6.1.6.3.1.1.5.2, /system/state/hostname, sysName.0",
    "1.3.6.1.2.1.47.2.0.1, /components/component/state/serial-no, entPhysicalSerialNum.3",
    "1.0.8802.1.1.2.0.0.1, /lldp/.../neighbor/state/system-name, lldpRemSysName.0.1.1"
  })
  void aBareNotificationRereadsItsTables(String oid, String path, String instance) {
    start(RouterModel.backbone());
    Subscriber subscriber = watch(path);
    router.put(instance, "new");
    deliver(trap(Oid.parse(oid)));

    assertThat(told(subscriber)).containsExactly("new");
  }

  @ParameterizedTest
  @CsvSource({
    "1.3.6.1.2.1.15.0.2, 1.3.6.1.2.1.15.0.1, BGP4-MIB::bgpPeerState, 10.0.1.2",
    "1.3.6.1.2.1.15.7.2, 1.3.6.1.2.1.15.7.1, BGP4-MIB::bgpPeerState, 10.0.1.2",
    "1.3.6.1.4.1.9.9.187.0.6, 1.3.6.1.4.1.9.9.187.0.5, CISCO-BGP4-MIB::cbgpPeer2State, 1.4.10.0.1.2",
    "1.3.6.1.4.1.2636.5.1.1.1.0.2, 1.3.6.1.4.1.2636.5.1.1.1.0.1, BGP4-V2-MIB-JUNIPER::jnxBgpM2PeerState, 0.1.10.0.1.1.1.10.0.1.2",
    "1.3.6.1.4.1.30065.4.1.0.2, 1.3.6.1.4.1.30065.4.1.0.1, ARISTA-BGP4V2-MIB::aristaBgp4V2PeerState, 1.1.4.10.0.1.2",
    "1.3.6.1.4.1.2011.5.25.177.1.3.10, 1.3.6.1.4.1.2011.5.25.177.1.3.9, HUAWEI-BGP-VPN-MIB::hwBgpPeerState, 0.1.1.1.4.10.0.1.2",
    "1.3.6.1.4.1.6527.3.1.3.14.0.8, 1.3.6.1.4.1.6527.3.1.3.14.0.7, TIMETRA-BGP-MIB::tBgpPeerNgConnState, 1.1.4.10.0.1.2"
  })
  void aBgpFlapInAnyFormMovesTheSessionOfTheStandardTable(
      String down, String up, String column, String index) {
    start(EDGE);
    Subscriber subscriber = watch(SESSIONS);
    deliver(trap(Oid.parse(down), state(column, index, 1)));
    deliver(trap(Oid.parse(up), state(column, index, 6)));

    assertThat(told(subscriber)).containsExactly("IDLE", "ESTABLISHED");
  }

  @Test
  void aPeerOfAnotherRoutingInstanceDoesNotMoveTheOneWithItsAddress() {
    start(EDGE);
    Subscriber subscriber = watch(SESSIONS);
    VarBind idle = state("BGP4-V2-MIB-JUNIPER::jnxBgpM2PeerState", "7.1.10.0.1.1.1.10.0.1.2", 1);
    deliver(trap(Oid.parse("1.3.6.1.4.1.2636.5.1.1.1.0.2"), idle));

    assertThat(told(subscriber)).isEmpty();
  }

  @Test
  void anIsisFlapShorterThanAnyReadArrivesForItsAdjacencyAlone() {
    start(RouterModel.backbone(Set.of(Part.ISIS)));
    Subscriber subscriber = watch(ADJACENCIES);
    router.setLink("eth2", false);
    router.setLink("eth2", true);
    rig.advance(ofSeconds(10));
    List<Notification> told = subscriber.take();

    assertThat(told).extracting(it -> text(it.getUpdate(0).getVal())).containsExactly("DOWN", "UP");
    assertThat(leaves(told).keySet()).singleElement().asString().contains("[interface-id=eth2]");
  }

  @Test
  void anIsisTrapAboutAnotherNeighbourOnTheCircuitProvesNothing() {
    start(RouterModel.backbone(Set.of(Part.ISIS)));
    Subscriber subscriber = watch(ADJACENCIES);
    router
        .device()
        .inject(
            TrapFaults.carrying(
                router.oid("isisPduLspId"), SnmpValue.octets(Octets.hex("9999999999990000"))));
    router.setLink("eth2", false);
    router.setLink("eth2", true);

    assertThat(told(subscriber)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"TE", "TE_DRAFT", "MPLS_TE"})
  void aTunnelFlapArrivesAsDownThenUp(Part part) {
    start(RouterModel.backbone(Set.of(part)));
    Subscriber subscriber = watch("/.../tunnel/state/oper-status");
    router.setTunnel("to-core-9", false);
    router.setTunnel("to-core-9", true);

    assertThat(told(subscriber)).containsExactly("DOWN", "UP");
  }

  private static VarBind state(String column, String index, int value) {
    String[] name = column.split("::", -1);
    MibObject object = Mibs.builtIn().module(name[0]).object(name[1]);
    return new VarBind(object.oid().append(Oid.parse(index)), SnmpValue.integer(value));
  }
}
