package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** What a path asks of a device. */
class PollingCostTest {
  private static final List<String> COUNTERS =
      List.of(
          "ifHCInOctets",
          "ifHCInUcastPkts",
          "ifHCInMulticastPkts",
          "ifHCInBroadcastPkts",
          "ifHCOutOctets",
          "ifHCOutUcastPkts",
          "ifHCOutMulticastPkts",
          "ifHCOutBroadcastPkts",
          "ifInDiscards",
          "ifInErrors",
          "ifInUnknownProtos",
          "ifOutDiscards",
          "ifOutErrors",
          "ifCounterDiscontinuityTime");

  private final Agent agent =
      Agent.with(
          """
          ifName.1 = eth1; ifType.1 = ethernetCsmacd; ifOperStatus.1 = up
          ifName.2 = eth1.7; ifType.2 = l2vlan; ifOperStatus.2 = up
          ifName.3 = lo; ifType.3 = softwareLoopback; ifOperStatus.3 = up
          ipAdEntIfIndex.10.0.0.1 = 1
          """);

  PollingCostTest() {
    for (int row = 1; row <= 3; row++) {
      for (String column : COUNTERS) {
        agent.put(column + "." + row + " = 5");
      }
    }
  }

  @Test
  void aSampleOfTheCountersReadsOnlyTheCounterColumns() {
    assertThat(steady("/interfaces/interface/state/counters")).hasSameElementsAs(COUNTERS);
  }

  @Test
  void frameChecksAreReadWhereADeviceCountsThem() {
    agent.put("dot3StatsFCSErrors.1 = 3");

    assertThat(steady("/interfaces/interface/state/counters/in-fcs-errors"))
        .containsExactly("dot3StatsFCSErrors.1");
  }

  @Test
  void aNamedInterfaceIsReadByItsCells() {
    assertThat(steady("/interfaces/interface[name=lo]/state/counters"))
        .hasSameElementsAs(COUNTERS.stream().map(column -> column + ".3").toList());
  }

  @Test
  void allOfANamedInterfacesStateNeedsNoWalk() {
    assertThat(steady("/interfaces/interface[name=lo]/state")).allMatch(it -> it.endsWith(".3"));
  }

  @Test
  void theNamesOfInterfacesNeedNoOtherTable() {
    assertThat(agent.poll(Loaded.BUILT_IN, "/interfaces/interface/name").asked())
        .isSubsetOf("ifName", "ifDescr", "ifType");
  }

  @Test
  void anArpCacheIsReadFromOneTableOnly() {
    agent.put("ipNetToMediaPhysAddress.1.10.0.0.2 = 0x020000000001");
    String neighbors = "/interfaces/interface/subinterfaces/subinterface/ipv4/neighbors";
    assertThat(steady(neighbors)).contains("ipNetToMediaPhysAddress");

    agent.put("ipNetToPhysicalPhysAddress.1.1.4.10.0.0.2 = 0x020000000001").expireCache();
    assertThat(steady(neighbors)).isNotEmpty().noneMatch(it -> it.startsWith("ipNetToMedia"));
  }

  @Test
  void aLaterAlternativeIsReadOnlyForTheRowsThatNeedIt() {
    Agent sparse = Agent.with("ifDescr.1 = a; ifAlias.1 = x; ifDescr.2 = b; ifName.2 = y");
    Poll poll = sparse.poll(Loaded.leaf("{first-of: [ifAlias, ifName]}"), "/t/row/v");

    assertThat(poll.used()).containsExactly("ifAlias", "ifName.2");
  }

  @Test
  void anAlternativeThatTheDeviceLacksIsAskedForAgainOnlyWithTheCache() {
    Mappings either = Loaded.leaf("{first-of: [ifAlias, ifName]}");
    Agent old = Agent.with("ifDescr.1 = a; ifName.1 = y");
    assertThat(old.poll(either, "/t/row/v").asked()).contains("ifAlias");
    assertThat(old.poll(either, "/t/row/v").asked()).containsExactly("ifName.1");

    old.put("ifAlias.1 = x").expireCache();
    assertThat(old.poll(either, "/t/row/v").values()).containsExactly("x");
  }

  @Test
  void aBranchThatIsNotTakenIsNotRead() {
    Mappings branch = Loaded.leaf("{if: {ifOperStatus: up}, then: ifInErrors, else: ifOutErrors}");

    assertThat(agent.poll(branch, "/t/row/v").asked()).doesNotContain("ifOutErrors");
  }

  @Test
  void aSlowColumnIsReadAfreshAsAValueUnlessItIsCached() {
    String test = "{if: {test: {from: ifType, is: l2vlan, cached: %s}}, then: ifInErrors}";
    agent.put("ifDescr.2 = a");

    assertThat(agent.poll(Loaded.leaf(test.formatted(false)), "/t/row/v").used())
        .containsExactly("ifInErrors", "ifType");
    assertThat(agent.poll(Loaded.leaf(test.formatted(true)), "/t/row/v").used())
        .containsExactly("ifInErrors");
  }

  /** What the second poll asks for, which must be what the first one planned. */
  private Set<String> steady(String path) {
    Set<String> planned = agent.poll(Loaded.BUILT_IN, path).used();
    Set<String> asked = agent.poll(Loaded.BUILT_IN, path).asked();
    assertThat(asked).isEqualTo(planned);
    return asked;
  }
}
