package io.mibridge.simulator;

import static io.mibridge.simulator.Table.ENTRY;
import static io.mibridge.simulator.Table.oid;
import static io.mibridge.simulator.Table.oids;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FaultsTest {
  private final Table table = new Table();
  private final Device device = table.device();

  static Stream<Arguments> walks() {
    return Stream.of(
        arguments(WalkFaults.cycle(ENTRY, Oid.of(2), Oid.of(1)), "1.1=10 1.2=20 1.1=10 1.2=20"),
        arguments(
            WalkFaults.swappedRows(ENTRY, Oid.of(1), Oid.of(2)), "1.2=20 1.1=10 1.3=30 2.2=0"),
        arguments(WalkFaults.skippedRow(ENTRY, Oid.of(2)), "1.1=10 1.3=30 2.1=0 2.3=0"),
        arguments(WalkFaults.endlessTable(ENTRY), "1.1=10 1.2=20 1.3=30 1.4=10"),
        arguments(
            WalkFaults.extraIndexArcs(ENTRY, Oid.of(7)), "1.1.7=10 1.2.7=20 1.3.7=30 2.1.7=0"),
        arguments(Faults.tooBigOver(60), "TOO_BIG at 0"),
        arguments(Faults.silentOver(60), "silence"),
        arguments(Faults.silentBulkOver(3), "silence"),
        arguments(Faults.truncatedTo(1), "1.1=10"),
        arguments(Faults.genErrOn(oid("2")), "GEN_ERR at 1"),
        arguments(ValueFaults.malformed(oid("1.2")), "1.1=10 1.2=MALFORMED 1.3=30 2.1=0"),
        arguments(ValueFaults.stuckAtZero(oid("1.2")), "1.1=10 1.2=0 1.3=30 2.1=0"));
  }

  @ParameterizedTest
  @MethodSource("walks")
  void aFaultSpoilsAWalkUntilItIsTakenOut(Fault fault, String walk) {
    Device.Injected injected = device.inject(fault);
    assertThat(table.bulk(4, "1")).isEqualTo(walk);
    assertThat(table.get("1.1")).isEqualTo("1.1=10");

    injected.close();
    assertThat(table.bulk(4, "1")).isEqualTo("1.1=10 1.2=20 1.3=30 2.1=0");
  }

  static Stream<Arguments> sets() {
    return Stream.of(
        arguments(Faults.refuse(Status.COMMIT_FAILED), "COMMIT_FAILED at 1", 1),
        arguments(Faults.silence(), "silence", 1),
        arguments(Faults.lostReply(), "silence", 2),
        arguments(Faults.restartBefore(), "silence", 1),
        arguments(Faults.restartAfter(), "silence", 2),
        arguments(SetFaults.notKept(oid("1")), "1.1=2", 1),
        arguments(SetFaults.keptAs(oid("1"), value -> SnmpValue.integer(0)), "1.1=2", 0));
  }

  @ParameterizedTest
  @MethodSource("sets")
  void aFaultStrikesOnlyTheChosenSet(Fault fault, String answer, int held) {
    device.inject(SetFaults.atSet(2, fault));

    assertThat(table.ask(Table.set("1.1", 1))).isEqualTo("1.1=1");
    assertThat(table.get("1.1")).isEqualTo("1.1=1");
    assertThat(table.ask(Table.set("1.1", 2))).isEqualTo(answer);
    assertThat(table.get("1.1")).isEqualTo("1.1=" + held);
    assertThat(table.ask(Table.set("1.1", 3))).isEqualTo("1.1=3");
  }

  @Test
  void walkFaultsComposeWithOthersInEitherOrder() {
    device.inject(Faults.atRequest(2, Faults.refuse(Status.GEN_ERR)));
    device.inject(WalkFaults.skippedRow(ENTRY, Oid.of(2)));
    device.inject(WalkFaults.endlessTable(ENTRY));

    assertThat(table.bulk(3, "1")).isEqualTo("1.1=10 1.3=30 1.4=10");
    assertThat(table.bulk(3, "1")).isEqualTo("GEN_ERR at 1");
  }

  @Test
  void aLateRequestTakesEffectAfterTheManagerHasLooked() {
    device.inject(SetFaults.lateRequest(1, Duration.ofSeconds(5)));

    assertThat(table.ask(Table.set("1.1", 2))).isEqualTo("silence");
    assertThat(table.get("1.1")).isEqualTo("1.1=10");
    table.advance(5000);
    assertThat(table.get("1.1")).isEqualTo("1.1=2");
  }

  @Test
  void aPartlyAppliedSetKeepsItsStart() {
    device.inject(SetFaults.partlyApplied(1));
    List<VarBind> both =
        oids("1.1", "1.2").stream().map(o -> new VarBind(o, SnmpValue.integer(0))).toList();

    assertThat(table.ask(Pdu.set(both))).isEqualTo("COMMIT_FAILED at 2");
    assertThat(table.get("1.1", "1.2")).isEqualTo("1.1=0 1.2=20");
  }

  @Test
  void cachedValuesExpire() {
    device.inject(ValueFaults.cached(ENTRY, Duration.ofSeconds(3)));

    assertThat(table.get("2.1")).isEqualTo("2.1=0");
    table.advance(2990);
    assertThat(table.get("2.1")).isEqualTo("2.1=0");
    table.advance(10);
    assertThat(table.get("2.1")).isEqualTo("2.1=300");
  }

  @Test
  void someFaultsDependOnTheKindOfRequest() {
    device.inject(ValueFaults.wrongInBulk(oid("1.1"), 1));
    device.inject(WalkFaults.walkOnly(oid("1.2")));
    device.inject(Faults.ignoredNonRepeaters());

    assertThat(table.get("1.1", "1.2")).isEqualTo("1.1=10 1.2=NO_SUCH_INSTANCE");
    assertThat(table.bulk(1, "1")).isNotEqualTo(table.bulk(1, "1"));
    assertThat(table.ask(Pdu.getBulk(1, 2, oids("1.1")))).isEqualTo("1.2=20 1.3=30");
  }

  @Test
  void packetLossStrikesBothWays() {
    device.inject(Faults.packetLoss(0.5, 1));

    long answered =
        Stream.generate(() -> table.get("1.1")).limit(1000).filter("1.1=10"::equals).count();

    assertThat(answered).isBetween(200L, 300L);
  }

  @Test
  void trapFaultsCompose() {
    List<Notification> traps = new ArrayList<>();
    device.onNotification(traps::add);
    device.inject(TrapFaults.carrying(oid("1"), SnmpValue.integer(1)));
    device.inject(TrapFaults.without(oid("2")));
    device.inject(TrapFaults.copies(2));

    device.emit(
        ENTRY, oids("1.1", "2.1").stream().map(o -> new VarBind(o, SnmpValue.integer(2))).toList());

    Notification sent =
        new Notification(ENTRY, 0, "", List.of(new VarBind(oid("1.1"), SnmpValue.integer(1))));
    assertThat(traps).containsExactly(sent, sent);
  }
}
