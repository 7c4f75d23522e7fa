package io.mibridge.gateway.quirks;

import static io.mibridge.gateway.quirks.Bench.leaf;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.ValueFaults;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counters and uptime. Numbered tests are entries of docs/devices.md. */
class CounterQuirksTest {
  private static final String OCTETS = leaf("eth1", "counters/in-octets");
  private static final long WRAP = 1L << 32;

  @Test
  void quirk18ASixtyFourBitColumnAtZeroGivesWayForGood() {
    try (Bench bench = new Bench()) {
      Device.Injected stuck =
          bench.agent.inject(ValueFaults.stuckAtZero(bench.oid("ifHCInOctets")));
      bench.router.put("ifInOctets.1", "77");
      Subscriber subscriber = bench.sample(leaf("*", "counters"), 1);
      bench.pass(3);
      stuck.close();
      bench.pass(3);
      assertThat(Bench.series(subscriber, OCTETS)).hasSizeGreaterThan(5).containsOnly(77L);
    }
  }

  @Test
  void anUnreadableSixtyFourBitCounterNeverGivesWay() {
    try (Bench bench = new Bench()) {
      Device.Injected broken = bench.agent.inject(Faults.genErrOn(bench.oid("ifHCInOctets")));
      Subscriber subscriber = bench.sample(leaf("*", "counters"), 1);
      bench.pass(3);
      broken.close();
      bench.pass(3);
      assertThat(Bench.series(subscriber, OCTETS)).isNotEmpty().allMatch(value -> value > WRAP);
    }
  }

  /** The port counts up to 12.5 MB a second, unless its speed is 10 Gb/s. */
  @ParameterizedTest
  @CsvSource({
    "100, 10, 1000, false, 4294968296",
    "100, 400, 1000, false, 1000",
    "10000, 1, 1000, false, 1000",
    "100, 10, 900000000, false, 900000000",
    "100, 10, 1000, true, 1000"
  })
  void quirk18AFallIsAWrapOnlyIfNothingElseExplainsIt(
      int megabits, int seconds, long next, boolean cleared, long expected) {
    try (Bench bench = new Bench(Version.V1)) {
      bench.router.put("ifHighSpeed.1", Integer.toString(megabits));
      bench.router.put("ifInOctets.1", Long.toString(WRAP - 1000));
      assertThat(bench.value(OCTETS)).isEqualTo(Long.toString(WRAP - 1000));
      bench.pass(seconds);
      bench.router.put("ifInOctets.1", Long.toString(next));
      if (cleared) {
        bench.router.put("ifCounterDiscontinuityTime.1", Long.toString(bench.agent.upTime()));
      }
      assertThat(bench.value(OCTETS)).isEqualTo(Long.toString(expected));
      assertThat(bench.value(OCTETS)).isEqualTo(Long.toString(expected));
    }
  }

  @Test
  void aCarriedCounterKeepsItsRateAndStartsAgainWithTheDevice() {
    try (Bench bench = new Bench(Version.V1)) {
      bench.router.put("ifHighSpeed.1", "100");
      Subscriber subscriber = bench.sample(OCTETS, 200);
      bench.pass(8000);
      List<Long> samples = Bench.series(subscriber, OCTETS);
      assertThat(samples).isSorted().last().matches(value -> value > 2 * WRAP);
      bench.agent.restart();
      bench.pass(200);
      assertThat(Bench.series(subscriber, OCTETS)).last().matches(value -> value <= 250_000_000);
    }
  }

  @EachVersion
  void quirk20AnUptimeThatWrapsIsNoRestart(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.agent.setUpTime(WRAP - 500);
      Subscriber subscriber = bench.onChange("/system/state/boot-time");
      bench.pass(100);
      assertThat(subscriber.take()).hasSize(1);
      assertThat(bench.number("counters/restarts")).isZero();
    }
  }

  @EachVersion
  void quirk20ARestartShowsEvenOnceUptimeHasPassedItsOldValue(Version version) {
    try (Bench bench = new Bench(version)) {
      bench.get(OCTETS);
      bench.pass(100);
      bench.agent.restart(Device.Restart.NO_COLD_START);
      bench.pass(7200);
      bench.get(OCTETS);
      assertThat(bench.number("counters/restarts")).isEqualTo(1);
    }
  }
}
