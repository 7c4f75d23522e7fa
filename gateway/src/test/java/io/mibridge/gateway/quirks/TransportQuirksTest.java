package io.mibridge.gateway.quirks;

import static io.mibridge.gateway.quirks.Bench.ALL;
import static io.mibridge.gateway.quirks.Bench.COUNTERS;
import static io.mibridge.gateway.quirks.Bench.leaf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.config.Tuning;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Status;
import io.mibridge.simulator.router.RouterModel;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Sizes, silence, loss and delay. Numbered tests are entries of docs/devices.md. */
class TransportQuirksTest {
  private static final String OCTETS = leaf("eth1", "counters/in-octets");

  @EachVersion
  void quirk02TooBigShrinksTheRequestAndKeepsBulk(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.tooBigOver(300));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.state("limits/bulk")).isEqualTo(String.valueOf(version != Version.V1));
      assertThat(bench.number("limits/fewest-varbinds")).isBetween(4L, 16L);
    }
  }

  @Test
  void quirk02OneTablesSizeIsItsOwnAndGrowsBack() {
    try (Bench bench = large()) {
      Device.Injected fault = bench.agent.inject(bench.reaching("ifAlias", Faults.tooBigOver(300)));
      bench.sample(leaf("*", "description"), 10);
      assertThat(bench.number("limits/fewest-varbinds")).isLessThan(16);
      assertThat(bench.cost(() -> bench.get(COUNTERS))).hasSizeLessThan(20);
      fault.close();
      bench.pass(250);
      assertThat(bench.cost(() -> bench.pass(10))).hasSize(1);
    }
  }

  @EachVersion
  void oneValueTooBigForAnyReplyCostsOneValue(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.router.put("ifAlias.3", "x".repeat(64));
      bench.agent.inject(bench.reaching("ifAlias.3", Faults.refuse(Status.TOO_BIG)));
      assertThat(bench.promptly(ALL))
          .isEqualTo(bench.truth(ALL, "eth3]/state/description", "eth3]/config/description"));
    }
  }

  @Test
  void quirk03AnAgentThatIgnoresBulkIsWalkedWithGetNextUntilItHeals() {
    try (Bench bench = new Bench()) {
      Device.Injected fault = bench.agent.inject(Faults.silentBulkOver(0));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.state("limits/bulk")).isEqualTo("false");
      fault.close();
      bench.pass(61);
      bench.get(ALL);
      assertThat(bench.state("limits/bulk")).isEqualTo("true");
    }
  }

  @Test
  void quirk03OneColumnThatIgnoresBulkLeavesTheOthersInBulk() {
    try (Bench bench = new Bench()) {
      bench.agent.inject(Faults.on(Pdu.Type.GET_BULK, bench.reaching("ifAlias", Faults.silence())));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.state("limits/bulk")).isEqualTo("true");
      long timeouts = bench.number("counters/timeouts");
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.number("counters/timeouts")).isEqualTo(timeouts);
    }
  }

  @Test
  void quirk03ALimitOnRepetitionsIsLearned() {
    try (Bench bench = new Bench()) {
      bench.agent.inject(Faults.silentBulkOver(5));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.cost(() -> bench.get(COUNTERS)))
          .allMatch(pdu -> pdu.type() != Pdu.Type.GET_NEXT);
    }
  }

  @Test
  void anErrorOnEveryBulkMeansGetNext() {
    for (Status status : List.of(Status.GEN_ERR, Status.TOO_BIG, Status.NO_SUCH_NAME)) {
      try (Bench bench = new Bench()) {
        bench.agent.inject(Faults.on(Pdu.Type.GET_BULK, Faults.refuse(status)));
        assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
        assertThat(bench.cost(() -> bench.get(COUNTERS))).hasSizeLessThan(Bench.PORTS + 4);
      }
    }
  }

  @Test
  void anAgentThatIgnoresNonRepeatersAltogetherKeepsBulk() {
    try (Bench bench = new Bench()) {
      bench.agent.inject(Faults.when(pdu -> pdu.nonRepeaters() > 0, Faults.silence()));
      assertThat(bench.promptly(ALL)).isEqualTo(bench.truth(ALL));
      assertThat(bench.state("limits/bulk")).isEqualTo("true");
    }
  }

  @EachVersion
  void longRepliesThatVanishTeachASize(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.silentOver(400));
      assertThat(bench.promptly("/").keySet()).isEqualTo(bench.truth("/").keySet());
      assertThat(bench.number("limits/troubled-columns")).isZero();
    }
  }

  @Test
  void theSizeGrowsOnADeviceThatProvesItCan() {
    try (Bench bench = large()) {
      bench.sample(COUNTERS, 1);
      bench.pass(5);
      assertThat(bench.cost(() -> bench.pass(1))).hasSizeLessThanOrEqualTo(3);
    }
  }

  @Test
  void growthIntoDroppedFragmentsLosesNoSample() {
    try (Bench bench = large()) {
      bench.agent.inject(Faults.silentOver(1472));
      Subscriber subscriber = bench.sample(COUNTERS, 1);
      bench.pass(90);
      assertThat(Bench.series(subscriber, OCTETS)).hasSizeGreaterThanOrEqualTo(90);
      assertThat(bench.number("counters/skipped-ticks")).isZero();
      assertThat(bench.number("counters/timeouts")).isBetween(1L, 6L);
    }
  }

  @Test
  void aPinnedSizeIsNeverPassed() {
    Tuning pinned = new Tuning(20, 2, null, 1, 500, Duration.ofMinutes(5), Duration.ZERO);
    try (Bench bench = new Bench(target -> target.tuning(pinned))) {
      bench.sample(COUNTERS, 1);
      bench.pass(20);
      assertThat(bench.agent.log().requests())
          .allMatch(pdu -> pdu.repetitions() <= 2)
          .allMatch(pdu -> 1 + (pdu.oids().size() - 1) * Math.max(1, pdu.repetitions()) <= 20);
    }
  }

  @EachVersion
  void aColumnThatHangsCostsOnlyItselfAndOnlyOnce(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(bench.reaching("ifInErrors", Faults.silence()));
      assertThat(Bench.steady(bench.get(COUNTERS))).isEqualTo(bench.truth(COUNTERS, "/in-errors"));
      long timeouts = bench.number("counters/timeouts");
      assertThat(bench.promptly(COUNTERS)).isEqualTo(bench.truth(COUNTERS, "/in-errors"));
      assertThat(bench.number("counters/timeouts")).isEqualTo(timeouts);
      assertThat(bench.number("limits/fewest-varbinds")).isEqualTo(64);
      bench.agent.clearFaults();
      bench.pass(61);
      assertThat(bench.promptly(COUNTERS)).isEqualTo(bench.truth(COUNTERS));
    }
  }

  @EachVersion
  void anInstanceThatHangsCostsOneValue(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(bench.reaching("ifOutErrors.5", Faults.silence()));
      String lost = leaf("eth5", "counters/out-errors");
      assertThat(bench.promptly(COUNTERS)).isEqualTo(bench.truth(COUNTERS, lost));
      String row = leaf("eth5", "counters");
      assertThat(bench.promptly(row)).isEqualTo(bench.truth(row, lost));
    }
  }

  @EachVersion
  void anInstanceThatHangsAGetCostsOneValue(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(bench.reaching("ifOutErrors.5", Faults.silence()));
      String row = leaf("eth5", "counters");
      assertThat(bench.promptly(row)).isEqualTo(bench.truth(row, "/out-errors"));
    }
  }

  @EachVersion
  void aSubagentThatHangsCostsOnlyItsTables(Version version) {
    try (Bench bench = new Bench(version)) {
      Subscriber peers = bench.onChange("/network-instances/.../neighbor/state");
      Subscriber counters = bench.sample(OCTETS, 10);
      bench.agent.inject(bench.reaching("bgpPeerEntry", Faults.silence()));
      bench.pass(600);
      assertThat(Bench.deletes(peers)).isEmpty();
      assertThat(Bench.series(counters, OCTETS)).hasSizeGreaterThan(55);
    }
  }

  @EachVersion
  void aColumnThatStopsTheWholeAgentIsGivenUp(Version version) {
    try (Bench bench = new Bench(version)) {
      long[] stuckUntil = {0};
      bench.agent.inject(
          bench.reaching(
              "ifOutErrors",
              (request, agent, device) -> {
                stuckUntil[0] = bench.rig.loop.millis() + 20_000;
                return Optional.empty();
              }));
      bench.agent.inject(
          Faults.when(pdu -> bench.rig.loop.millis() < stuckUntil[0], Faults.silence()));
      Map<String, String> leaves = Map.of();
      for (int attempt = 0; attempt < 9 && leaves.isEmpty(); attempt++) {
        try {
          leaves = bench.get(COUNTERS);
        } catch (StatusRuntimeException unavailable) {
          bench.pass(20);
        }
      }
      assertThat(Bench.steady(leaves)).isEqualTo(bench.truth(COUNTERS, "/out-errors"));
    }
  }

  @EachVersion
  void randomLossTeachesNoLimitsAndCausesNoOutage(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.packetLoss(0.1, 7));
      Subscriber reachable = bench.onChange("mibridge:/state/reachable");
      Subscriber counters = bench.sample(COUNTERS, 10);
      bench.pass(900);
      assertThat(Bench.series(counters, OCTETS)).hasSizeGreaterThanOrEqualTo(89).isSorted();
      assertThat(reachable.take()).hasSize(1);
      assertThat(bench.state("limits/bulk")).isEqualTo(String.valueOf(version != Version.V1));
      assertThat(bench.state("limits/lossy")).isEqualTo("true");
      assertThat(bench.number("limits/max-varbinds")).isEqualTo(64);
      assertThat(bench.number("limits/troubled-columns")).isZero();
    }
  }

  @EachVersion
  void aDeviceSlowerThanItsTimeoutIsReadAtOnce(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.delay(Duration.ofSeconds(3)));
      assertThat(Bench.steady(bench.get(ALL))).isEqualTo(bench.truth(ALL));
      assertThat(bench.number("counters/timeouts")).isEqualTo(1);
      assertThat(Duration.ofNanos(bench.number("limits/round-trip")).toSeconds()).isEqualTo(3);
    }
  }

  @EachVersion
  void aDeviceSlowerThanAllRetriesIsReadFromItsFirstAnswerOn(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.inject(Faults.delay(Duration.ofSeconds(9)));
      assertThatThrownBy(() -> bench.get(OCTETS)).hasMessageContaining("UNAVAILABLE");
      bench.pass(6);
      assertThat(bench.get(OCTETS)).containsKey(OCTETS);
    }
  }

  @Test
  void aDeadDeviceCostsEachReadOneTimeoutAndIsPolledEverLessOften() {
    try (Bench bench = new Bench()) {
      Subscriber subscriber = bench.sample(COUNTERS, 1);
      Device.Injected fault = bench.agent.inject(Faults.silence());
      bench.pass(120);
      assertThat(bench.cost(() -> bench.pass(120))).hasSizeBetween(6, 16);
      long start = bench.rig.loop.millis();
      assertThatThrownBy(() -> bench.get("/")).hasMessageContaining("UNAVAILABLE");
      assertThat(bench.rig.loop.millis() - start).isLessThanOrEqualTo(4000);
      subscriber.take();
      fault.close();
      bench.pass(35);
      assertThat(subscriber.take()).isNotEmpty();
      assertThat(Bench.deletes(subscriber)).isEmpty();
      assertThat(bench.number("limits/fewest-varbinds")).isGreaterThanOrEqualTo(64);
    }
  }

  @Test
  void theRequestRateIsLimited() {
    Tuning slow = new Tuning(4, null, null, 1, 5, Duration.ofMinutes(5), Duration.ZERO);
    try (Bench bench = new Bench(target -> target.tuning(slow))) {
      bench.sample(COUNTERS, 1);
      assertThat(bench.cost(() -> bench.pass(60))).hasSizeBetween(250, 301);
    }
  }

  private static Bench large() {
    return new Bench(new Rig(), RouterModel.edge(48, 2), target -> target);
  }
}
