package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases of IS-IS that no recording has. */
class BuiltInIsisTest {
  private static final String INTERFACE =
      "/network-instances/network-instance/protocols/protocol/isis/interfaces/interface/";
  private static final String ADJACENCY = INTERFACE + "levels/level/adjacencies/adjacency/state/";
  private static final String CIRCUIT = "ifName.3 = eth3; isisCircIfIndex.7 = 3\n";
  private static final String NEIGHBOR =
      "isisISAdjState.7.1 = up; isisISAdjNeighSysID.7.1 = 0x000000000002\n";

  @ParameterizedTest
  @CsvSource({
    "isisISAdjUsage.7.1 = level1, 1",
    "isisISAdjUsage.7.1 = level1and2, 1 2",
    "isisCircLevelType.7 = level2, 2",
    "isisCircLevelType.7 = level1and2; isisSysLevelType.0 = level1, 1",
    "isisCircLevelType.7 = level1and2; isisISAdjNeighSysType.7.1 = l2IntermediateSystem, 2"
  })
  void anAdjacencyIsAtEachLevelThatTheDeviceShows(String facts, String levels) {
    assertThat(poll(CIRCUIT + NEIGHBOR + facts, ADJACENCY + "adjacency-state").rows())
        .isEqualTo(
            Arrays.stream(levels.split(" "))
                .map("DEFAULT ISIS DEFAULT eth3 %s 0000.0000.0002: UP"::formatted)
                .toList());
  }

  @Test
  void aLevelIsNotGuessed() {
    String both =
        "isisCircLevelType.7 = level1and2; isisISAdjNeighSysType.7.1 = l1L2IntermediateSystem";
    Poll poll = poll(CIRCUIT + NEIGHBOR + both, ADJACENCY + "adjacency-state");

    assertThat(poll.rows()).isEmpty();
    assertThat(poll.drops()).containsExactly("no-key");
  }

  @ParameterizedTest
  @CsvSource({"isisCircIfIndex.7 = 3, if3", "ifName.7 = eth7, circuit-7"})
  void anAdjacencyOutlivesAMissingInterface(String facts, String name) {
    assertThat(
            poll(NEIGHBOR + "isisISAdjUsage.7.1 = level2; " + facts, ADJACENCY + "adjacency-state")
                .rows())
        .containsExactly("DEFAULT ISIS DEFAULT " + name + " 2 0000.0000.0002: UP");
  }

  @Test
  void aLanAdjacencyHasItsDesignatedSystemAndBothAddresses() {
    String walk =
        CIRCUIT
            + NEIGHBOR
            + """
            isisISAdjUsage.7.1 = level2; isisCircType.7 = broadcast
            isisCircLevelDesIS.7.1 = 0x00000000000901; isisCircLevelDesIS.7.2 = 0x00000000000201
            isisISAdjIPAddrAddress.7.1.1 = 0xfe800000000000000000000000000002
            isisISAdjIPAddrAddress.7.1.2 = 0x41424344
            """;

    assertThat(poll(walk, ADJACENCY + "dis-system-id").values()).containsExactly("0000.0000.0002");
    assertThat(poll(walk, ADJACENCY + "neighbor-ipv4-address").values())
        .containsExactly("65.66.67.68");
    assertThat(poll(walk, ADJACENCY + "neighbor-ipv6-address").values()).containsExactly("fe80::2");
  }

  @ParameterizedTest
  @CsvSource({"narrow, 63", "wide, 5000", "both, 5000", "gone, 5000"})
  void theMetricFollowsTheLevelsStyle(String style, String metric) {
    String walk =
        "isisCircLevelMetric.7.2 = 63; isisCircLevelWideMetric.7.2 = 5000; isisSysLevelMetricStyle.2 = ";

    assertThat(
            poll(CIRCUIT + walk + style, INTERFACE + "levels/level/afi-safi/af/state/metric")
                .values())
        .containsExactly(metric);
  }

  @Test
  void aCircuitIsNotOnALevelThatItIsNotSetTo() {
    String walk =
        "isisSysLevelType.0 = level2; isisCircLevelType.7 = level1; isisCircLevelMetric.7.2 = 1";

    assertThat(poll(CIRCUIT + walk, INTERFACE + "levels/level/state/enabled").values())
        .containsExactly("false");
  }

  @Test
  void aLansCountersAddUpOverItsLevels() {
    String walk = CIRCUIT + "isisCircAdjChanges.7.1 = 2; isisCircAdjChanges.7.2 = 5";

    assertThat(poll(walk, INTERFACE + "circuit-counters/state/adj-changes").values())
        .containsExactly("7");
  }

  @Test
  void ciscosCopyServesUntilTheRfcAnswers() {
    String cisco =
        """
        ifName.3 = eth3; ciiCircIfIndex.9 = 3; ciiISAdjState.9.1 = down
        ciiISAdjUsage.9.1 = level1; ciiISAdjNeighSysID.9.1 = 0x000000000005
        """;
    Agent agent = Agent.with(qualified(cisco));
    List<String> first = agent.poll(Loaded.BUILT_IN, ADJACENCY + "adjacency-state").values();
    agent.put(qualified(CIRCUIT + NEIGHBOR + "isisISAdjUsage.7.1 = level2")).expireCache();

    assertThat(first).containsExactly("DOWN");
    assertThat(agent.poll(Loaded.BUILT_IN, ADJACENCY + "adjacency-state").values())
        .containsExactly("UP");
  }

  @Test
  void theDraftsLaterInstancesAreProtocolsOfTheirOwn() {
    String walk =
        """
        isisSysType.4 = level2IS; isisCircIfIndex.4.1 = 1; isisCircAdminState.4.1 = on
        isisSysType.5 = level1IS; isisCircIfIndex.5.1 = 2; isisCircAdminState.5.1 = off
        """;
    Agent agent = Agent.with(walk.replace("isis", "ISIS-DRAFT-2000-MIB::isis"));

    assertThat(agent.poll(Loaded.BUILT_IN, INTERFACE + "state/enabled").rows())
        .containsExactly("DEFAULT ISIS DEFAULT if1: true", "DEFAULT ISIS instance-5 if2: false");
  }

  private static Poll poll(String walk, String path) {
    return Agent.with(qualified(walk)).poll(Loaded.BUILT_IN, path);
  }

  private static String qualified(String walk) {
    return walk.replace("isis", "ISIS-MIB::isis");
  }
}
