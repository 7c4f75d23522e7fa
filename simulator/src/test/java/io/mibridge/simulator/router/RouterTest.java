package io.mibridge.simulator.router;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.IndexCodec;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Reply;
import io.mibridge.simulator.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RouterTest {
  private static final RouterModel BACKBONE = RouterModel.backbone();
  private static final Set<String> ROUTING =
      Set.of(
          "BGP4-MIB",
          "RSVP-MIB",
          "INTEGRATED-SERVICES-MIB",
          "ISIS-MIB",
          "ISIS-DRAFT-2000-MIB",
          "TE-MIB",
          "TE-DRAFT-03-MIB",
          "MPLS-TE-STD-MIB",
          "GMPLS-TE-STD-MIB",
          "GMPLS-LABEL-STD-MIB");

  private long now;
  private final Router router = BACKBONE.start("core-1", () -> now);
  private final Manager manager = new Manager(router);

  @Test
  void everyReadableObjectOfTheRoutingModulesHasAnInstance() {
    List<String> missing =
        ROUTING.stream()
            .flatMap(module -> Mibs.builtIn().module(module).objects().stream())
            .filter(object -> object.syntax() != null && object.access().isReadable())
            .filter(object -> router.device().store().cells(object.oid()).isEmpty())
            .map(MibObject::qualifiedName)
            .toList();

    assertThat(missing).isEmpty();
  }

  @Test
  void everyValueAndIndexIsOneThatItsMibAllows() {
    List<String> wrong = new ArrayList<>();
    router
        .device()
        .store()
        .snapshot(Oid.EMPTY)
        .forEach(
            (oid, value) -> {
              MibObject object = router.schema().objectOf(oid);
              String violation = object.requireSyntax().violation(value);
              boolean indexed =
                  object.row() == null
                      || IndexCodec.decode(object.index(), oid.suffix(object.oid().length()))
                          != null;
              if (violation != null || !indexed) {
                wrong.add(object.qualifiedName() + ": " + violation);
              }
            });

    assertThat(wrong).isEmpty();
  }

  @Test
  void theDataAlreadyAgreesWithWhatIsDerivedFromIt() {
    Map<Oid, SnmpValue> before = router.device().store().fixedValues();

    router.settle();

    assertThat(manager.changedSince(before)).isEmpty();
    assertThat(manager.traps()).isEmpty();
  }

  @Test
  void countersAreRateTimesUpTimeAndStopWithTheLink() {
    now = 10_000;
    assertThat(router.get("sysUpTime.0")).isEqualTo("361000");
    assertThat(router.get("ifHCInOctets.2")).isEqualTo("9025000000");
    assertThat(router.get("ifInOctets.2")).isEqualTo("435065408");

    router.setLink("eth2", false);
    now = 20_000;
    router.setLink("eth2", true);
    now = 21_000;

    assertThat(router.get("ifHCInOctets.2")).isEqualTo("9027500000");
    assertThat(router.get("ifLastChange.2")).isEqualTo("362000");
  }

  @Test
  void shuttingAPortTakesItsPeerAndAdjacenciesDown() {
    assertThat(manager.set("ifAdminStatus.1=down")).isEqualTo(Status.NO_ERROR);

    assertThat(router.get("ifOperStatus.1")).isEqualTo("down");
    assertThat(router.get("bgpPeerState.10.0.1.2")).isEqualTo("idle");
    assertThat(router.get("bgpPeerState.10.0.2.2")).isEqualTo("established");
    assertThat(router.get("isisISAdjState.101.1")).isEqualTo("down");
    assertThat(router.get("ISIS-DRAFT-2000-MIB::isisISAdjState.1.101.1")).isEqualTo("down");
    assertThat(manager.trapOids())
        .isEqualTo(manager.oids("linkDown", "bgpBackwardTransNotification", "isisAdjacencyChange"));
    assertThat(manager.traps().get(0).varBinds())
        .extracting(VarBind::oid)
        .isEqualTo(manager.oids("ifIndex.1", "ifAdminStatus.1", "ifOperStatus.1"));
  }

  @Test
  void newTimersApplyAtTheNextSession() {
    manager.set("bgpPeerHoldTimeConfigured.10.0.1.2=30");
    assertThat(router.get("bgpPeerHoldTime.10.0.1.2")).isEqualTo("90");

    router.setPeer("10.0.1.2", false);
    router.setPeer("10.0.1.2", true);

    assertThat(router.get("bgpPeerHoldTime.10.0.1.2")).isEqualTo("30");
    assertThat(router.get("bgpPeerFsmEstablishedTransitions.10.0.1.2")).isEqualTo("2");
  }

  @Test
  void aTunnelFailsInAllThreeMibs() {
    router.setTunnel("to-core-9", false);

    assertThat(manager.trapOids())
        .isEqualTo(
            manager.oids("teTunnelDown", "TE-DRAFT-03-MIB::teTunnelDown", "gmplsTunnelDown"));
    assertThat(manager.traps()).extracting(trap -> trap.varBinds().size()).containsExactly(2, 2, 7);
    assertThat(router.get("mplsTunnelActive.0")).isEqualTo("0");
  }

  @Test
  void aSetWithOneBadVarBindChangesNothing() {
    Map<Oid, SnmpValue> before = router.device().store().fixedValues();

    assertThat(manager.set("sysName.0=new", "ifAlias.1=" + "x".repeat(65)))
        .isEqualTo(Status.WRONG_LENGTH);
    assertThat(manager.set("sysName.0=new", "ifAlias.9=x")).isEqualTo(Status.NO_CREATION);
    assertThat(manager.set("sysName.0=new", "ifMtu.1=9000")).isEqualTo(Status.NOT_WRITABLE);
    assertThat(manager.set("sysName.0=new", "bgpPeerHoldTimeConfigured.10.0.1.2=2"))
        .isEqualTo(Status.WRONG_VALUE);
    assertThat(manager.changedSince(before)).isEmpty();
  }

  @Test
  void renumberingMovesEverythingThatNamesAPort() {
    manager.set("ifAlias.1=uplink");

    router.restartRenumbered();
    router.setLink("eth1", false);

    assertThat(router.get("ifName.2")).isEqualTo("eth1");
    assertThat(router.get("ifName.1")).isEqualTo("eth4");
    assertThat(router.get("ifIndex.2")).isEqualTo("2");
    assertThat(router.get("entAliasMappingIdentifier.11.0"))
        .isEqualTo(router.oid("ifIndex.2").toString());
    assertThat(router.get("ifAlias.2")).isEqualTo("uplink");
    assertThat(router.get("isisCircIfIndex.101")).isEqualTo("2");
    assertThat(router.get("bgpPeerState.10.0.1.2")).isEqualTo("idle");
    assertThat(router.get("sysUpTime.0")).isEqualTo("0");
  }

  @Test
  void routersOfAModelShareNoChanges() {
    Router other = BACKBONE.start("core-2", () -> now);

    manager.set("ifAlias.1=uplink");

    assertThat(other.get("ifAlias.1")).isEqualTo("port 1");
    assertThat(other.get("sysName.0")).isEqualTo("core-2");
  }

  @Test
  void flapsFollowTheirSeed() {
    Router twin = BACKBONE.start("twin", () -> now);
    Random one = new Random(7);
    Random same = new Random(7);

    for (int i = 0; i < 10; i++) {
      assertThat(router.flap(one))
          .isEqualTo(twin.flap(same))
          .endsWith(i % 2 == 0 ? " down" : " up");
    }
    assertThat(manager.traps()).hasSizeGreaterThanOrEqualTo(10);
  }

  @Test
  void aMillionPathsEndWhereTheNextColumnStarts() {
    router.servePaths(1_000_000);
    Oid last = router.oid("bgp4PathAttrMultiExitDisc.26.66.63.0.24.10.0.1.2");

    Reply reply = router.device().handle(Pdu.getBulk(0, 2, List.of(last.parent()))).orElseThrow();

    assertThat(reply.varBinds())
        .containsExactly(
            new VarBind(last, SnmpValue.integer(999_999)),
            new VarBind(
                router.oid("bgp4PathAttrLocalPref.11.0.0.0.24.10.0.1.2"), SnmpValue.integer(100)));
    assertThat(router.device().store().get(last)).isEqualTo(SnmpValue.integer(999_999));
    assertThat(router.device().store().get(last.append(1))).isNull();
  }
}
