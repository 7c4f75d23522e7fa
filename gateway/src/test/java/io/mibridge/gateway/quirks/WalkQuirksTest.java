package io.mibridge.gateway.quirks;

import static io.mibridge.gateway.quirks.Bench.ALL;
import static io.mibridge.gateway.quirks.Bench.COUNTERS;
import static io.mibridge.gateway.quirks.Bench.leaf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Reply;
import io.mibridge.simulator.Status;
import io.mibridge.simulator.TrapFaults;
import io.mibridge.simulator.ValueFaults;
import io.mibridge.simulator.WalkFaults;
import io.mibridge.simulator.router.RouterModel;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Faults in which instance follows which. Numbered tests are entries of docs/devices.md. */
class WalkQuirksTest {
  private static final String IF_TABLE = "mib:/IF-MIB/ifTable/ifEntry/ifDescr";

  @EachVersion
  void quirk01RowsOutOfOrderAreAllRead(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(WalkFaults.swappedRows(bench.oid("ifEntry"), Oid.of(3), Oid.of(4)));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.promptly(IF_TABLE)).isEqualTo(bench.truth(IF_TABLE));
    }
  }

  @EachVersion
  void quirk01ACycleEndsAndDeletesNothing(Version version) {
    try (Bench bench = new Bench(version)) {
      Subscriber subscriber = bench.onChange(leaf("*", "oper-status"));
      bench.agent.inject(WalkFaults.cycle(bench.oid("ifEntry"), Oid.of(5), Oid.of(2)));
      bench.agent.inject(WalkFaults.cycle(bench.oid("ifXEntry"), Oid.of(7), Oid.of(7)));
      assertThat(bench.promptly(IF_TABLE)).isEqualTo(bench.truth(IF_TABLE));
      bench.pass(400);
      assertThat(Bench.deletes(subscriber)).isEmpty();
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
    }
  }

  @EachVersion
  void quirk01AnEndlessTableIsCutOffAndDeletesNothing(Version version) {
    try (Bench bench = limited(version)) {
      Subscriber subscriber = bench.onChange("/network-instances/.../neighbor/state/session-state");
      bench.agent.inject(WalkFaults.endlessTable(bench.oid("bgpPeerEntry")));
      bench.agent.inject(TrapFaults.copies(0));
      bench.router.setPeer("10.0.1.2", false);
      bench.pass(100);
      assertThat(Bench.deletes(subscriber)).isEmpty();
      assertThat(subscriber.state().values()).hasSize(2).containsOnlyOnce("ESTABLISHED");
      assertThatThrownBy(() -> bench.get("/network-instances"))
          .hasMessageContaining("limits.walk-rows (100)");
      assertThatThrownBy(() -> bench.get("mib:/BGP4-MIB/bgpPeerTable"))
          .hasMessageContaining("limits.walk-rows (100)");
    }
  }

  @EachVersion
  void oneEndlessColumnCostsNothingElseAndIsNotWalkedAgain(Version version) {
    try (Bench bench = limited(version)) {
      Oid column = bench.oid("ifInErrors");
      bench.agent.inject(WalkFaults.endlessColumn(column));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.state("last-error")).contains("ifInErrors", "limits.walk-rows");
      assertThat(bench.cost(() -> bench.get(ALL)))
          .flatExtracting(Pdu::oids)
          .noneMatch(oid -> oid.startsWith(column) && oid.compareTo(column.append(20)) > 0);
    }
  }

  @EachVersion
  void alsoSeenARowThatWalksSkipIsNotDeleted(Version version) {
    try (Bench bench = new Bench(version)) {
      Subscriber subscriber = bench.onChange(ALL + "/interface/state/oper-status");
      bench.agent.inject(WalkFaults.skippedRow(bench.oid("ifEntry"), Oid.of(4)));
      bench.agent.inject(WalkFaults.skippedRow(bench.oid("ifXEntry"), Oid.of(4)));
      bench.pass(400);
      assertThat(Bench.deletes(subscriber)).isEmpty();
      assertThat(bench.promptly(IF_TABLE)).isEqualTo(bench.truth(IF_TABLE));
    }
  }

  @EachVersion
  void aRowThatIsReallyGoneIsDeleted(Version version) {
    try (Bench bench = new Bench(version)) {
      Subscriber subscriber = bench.onChange(leaf("*", "oper-status"));
      for (String column : List.of("ifDescr", "ifType", "ifName", "ifOperStatus")) {
        bench.agent.store().remove(bench.oid(column + ".4"));
      }
      bench.pass(60);
      assertThat(Bench.deletes(subscriber)).singleElement().asString().contains("eth4");
    }
  }

  @EachVersion
  void aRowThatOnlyWalksFindCanBeNamed(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(WalkFaults.walkOnly(bench.oid("ifXEntry")));
      assertThat(bench.value(leaf("eth3", "description"))).isEqualTo("port 3");
    }
  }

  @EachVersion
  void anErrorOnOneInstanceCostsOneValue(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.genErrOn(bench.oid("ifInErrors.5")));
      assertThat(bench.promptly(ALL))
          .isEqualTo(bench.truth(ALL, leaf("eth5", "counters/in-errors")));
      assertThat(bench.number("dropped/unreadable")).isPositive();
    }
  }

  @EachVersion
  void anErrorOnOneColumnCostsOneColumn(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.genErrOn(bench.oid("ifInErrors")));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL, "/in-errors"));
      String table = "mib:/IF-MIB/ifTable/ifEntry";
      assertThat(bench.get(table).keySet()).isEqualTo(bench.truth(table, "/ifInErrors").keySet());
    }
  }

  @EachVersion
  void anErrorThatNamesNoVarbindIsTrackedDown(Version version) {
    try (Bench bench = new Bench(version)) {
      Status status = version == Version.V1 ? Status.NO_SUCH_NAME : Status.GEN_ERR;
      Fault unnamed = (request, agent, device) -> Optional.of(Reply.error(request, status, 0));
      bench.agent.inject(bench.reaching("ifOutErrors", unnamed));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL, "/out-errors"));
    }
  }

  @EachVersion
  void aReadThatGetsOnlyErrorsFailsAndInventsNoRow(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.refuse(Status.GEN_ERR));
      for (String path : List.of(ALL, IF_TABLE, "mib:/IF-MIB/ifTable/ifEntry[ifIndex=99]")) {
        assertThatThrownBy(() -> bench.get(path))
            .hasMessageContainingAll("UNAVAILABLE", "fails requests for");
      }
      bench.agent.clearFaults();
      bench.pass(1);
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
    }
  }

  @EachVersion
  void aNameThatDoesNotDecodeIsNotTheEndOfItsColumn(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(ValueFaults.malformedName(bench.oid("ifAlias.5")));
      assertThat(bench.promptly(leaf("*", "description")))
          .isEqualTo(bench.truth(leaf("*", "description"), leaf("eth5", "description")));
    }
  }

  @EachVersion
  void repliesCutShortLoseNothing(Version version) {
    for (int varbinds : new int[] {1, 2, 7}) {
      try (Bench bench = new Bench(version)) {
        bench.agent.inject(Faults.truncatedTo(varbinds));
        assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
        assertThat(bench.promptly(leaf("eth2", "counters")))
            .isEqualTo(bench.truth(leaf("eth2", "counters")));
      }
    }
  }

  @Test
  void ignoredNonRepeatersShiftNoColumn() {
    try (Bench bench = new Bench(new Rig(), RouterModel.backbone(), target -> target)) {
      bench.agent.inject(Faults.ignoredNonRepeaters());
      // LLDP's OIDs sort before sysUpTime, and the others after.
      for (String path : List.of("mib:/LLDP-MIB/lldpLocPortTable", COUNTERS)) {
        assertThat(bench.promptly(path)).isEqualTo(bench.truth(path));
        bench.pass(3600);
      }
    }
  }

  private static Bench limited(Version version) {
    Limits usual = Limits.DEFAULTS;
    Limits limits =
        new Limits(
            usual.requestBytes(),
            usual.pathsPerRequest(),
            usual.pathDepth(),
            usual.wildcardLeaves(),
            usual.jsonDepth(),
            usual.streamsPerClient(),
            100,
            usual.walkTime(),
            usual.trapsPerSecond(),
            usual.getBytes(),
            usual.tableBytes(),
            usual.stuckSubscriber());
    return new Bench(
        new Rig(Rig.BUILT_IN, limits),
        RouterModel.edge(4, 2),
        target -> target.credentials(Rig.community(version)));
  }
}
