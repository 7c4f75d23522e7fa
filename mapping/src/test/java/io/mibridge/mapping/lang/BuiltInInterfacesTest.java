package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases under {@code /interfaces} that no recording pins down. */
class BuiltInInterfacesTest {
  private static final String PORT = "ifName.1 = eth1; ifType.1 = ethernetCsmacd;";
  private static final String UNIT = "subinterfaces/subinterface/";
  private static final String V6 = "2.16.32.1.13.184.0.0.0.0.0.0.0.0.0.0.0.";

  @Test
  void aRowIsASubinterfaceOnlyWhenThatIsCertain() {
    String walk =
        """
        ifName.1 = eth1; ifName.2 = eth1.10; ifName.3 = eth1.10.20; ifName.4 = eth1.010
        ifName.5 = orphan.1; ifName.6 = 1; ifName.7 = 1.1; ifName.8 = eth1.10
        ifName.9 = eth1.99999999999; ifName.10 = 0x20; ifDescr.10 =
        """;

    assertThat(rows(walk, UNIT + "state/ifindex")).containsExactly("eth1 10: 2");
    assertThat(rows(walk, "state/ifindex"))
        .containsExactlyInAnyOrder(
            "eth1: 1",
            "eth1.10.20: 3",
            "eth1.010: 4",
            "orphan.1: 5",
            "1: 6",
            "1.1: 7",
            "eth1.10#8: 8",
            "eth1.99999999999: 9",
            "if10: 10");
  }

  @Test
  void theAddressesOfAnInterfaceAreOnAUnit0WithNoIfindexUnlessThereIsARealOne() {
    String walk = PORT + "ipAdEntIfIndex.10.0.0.1 = 1;";

    assertThat(rows(walk, UNIT + "ipv4/addresses/address/ip"))
        .containsExactly("eth1 0 10.0.0.1: 10.0.0.1");
    assertThat(rows(walk, UNIT + "state/index")).containsExactly("eth1 0: 0");
    assertThat(rows(walk, UNIT + "state/ifindex")).isEmpty();
    assertThat(rows(walk + "ifName.2 = eth1.0", UNIT + "state/ifindex"))
        .containsExactly("eth1 0: 2");
  }

  @Test
  void bothGenerationsOfAddressMergeAndBroadcastsAreNone() {
    String walk =
        PORT
            + """
              ipAdEntIfIndex.10.0.0.1 = 1; ipAdEntNetMask.10.0.0.1 = 255.255.255.0
              ipAddressIfIndex.1.4.10.0.0.1 = 1; ipAddressPrefix.1.4.10.0.0.1 = 0.0
              ipAddressOrigin.1.4.10.0.0.1 = manual
              ipAddressIfIndex.1.4.10.0.0.255 = 1; ipAddressType.1.4.10.0.0.255 = broadcast
              ipAddressIfIndex.V1 = 1; ipAddressStatus.V1 = tentative
              ipAddressPrefix.V1 = 1.3.6.1.2.1.4.32.1.5.1.V0.64
              """
                .replace("V", V6);

    assertThat(values(walk, UNIT + "ipv4/addresses/address/state"))
        .containsExactly("10.0.0.1", "STATIC", "24");
    assertThat(values(walk, UNIT + "ipv6/addresses/address/state"))
        .containsExactly("2001:db8::1", "64", "TENTATIVE");
  }

  @Test
  void anInvalidatedNeighbourIsNoneAndOneOnAHiddenInterfaceIsCounted() {
    String walk =
        PORT
            + """
              ipNetToMediaPhysAddress.1.10.0.0.2 = 0x020000000002; ipNetToMediaType.1.10.0.0.2 = dynamic
              ipNetToMediaPhysAddress.1.10.0.0.3 = 0x020000000003; ipNetToMediaType.1.10.0.0.3 = invalid
              ipNetToMediaPhysAddress.9.10.0.0.4 = 0x020000000004
              """;
    Poll poll = poll(walk, UNIT + "ipv4/neighbors/neighbor/state");

    assertThat(poll.values()).containsExactly("10.0.0.2", "02:00:00:00:00:02", "DYNAMIC");
    assertThat(poll.drops()).containsExactly("no-key");
  }

  @ParameterizedTest
  @CsvSource({
    "4294967295, 100000, SPEED_100GB",
    "1410065408, 10000, SPEED_10GB",
    "1410065408, 1410,",
    "4294967295, 4294,",
    "4294967295, gone,",
    "100000000, gone, SPEED_100MB",
    "1000000000, 0, SPEED_1GB",
    "1000000000, 1000000000, SPEED_1GB",
    "0, 0,"
  })
  void portSpeed(String ifSpeed, String ifHighSpeed, String expected) {
    String walk = PORT + "ifSpeed.1 = %s; ifHighSpeed.1 = %s".formatted(ifSpeed, ifHighSpeed);

    assertThat(values(walk, "ethernet/state/port-speed"))
        .isEqualTo(expected == null ? List.of() : List.of(expected));
  }

  @Test
  void crcErrorsAreBothKindsOfBadChecksum() {
    String walk =
        PORT
            + "dot3HCStatsFCSErrors.1 = 5000000000; dot3StatsFCSErrors.1 = 1; dot3StatsAlignmentErrors.1 = 2";

    assertThat(values(walk, "ethernet/state/counters/in-crc-errors")).containsExactly("5000000002");
    assertThat(values(walk, "state/counters/in-fcs-errors")).containsExactly("5000000000");
  }

  @Test
  void membersComeFromTheLagMibOrFromUnitsStackedOnUnits() {
    String walk =
        PORT
            + """
              ifName.2 = eth2; ifType.2 = ethernetCsmacd; ifName.20 = eth2.0; ifType.20 = ieee8023adLag
              ifName.3 = eth3; ifType.3 = ethernetCsmacd; ifName.4 = vlan4; ifType.4 = propVirtual
              ifName.9 = ae0; ifType.9 = ieee8023adLag; ifName.90 = ae0.0; ifType.90 = ieee8023adLag
              dot3adAggPortSelectedAggID.1 = 9; dot3adAggPortSelectedAggID.3 = 3
              ifStackStatus.20.2 = active; ifStackStatus.90.9 = active; ifStackStatus.90.20 = active
              ifStackStatus.4.3 = active
              """;

    assertThat(rows(walk, "aggregation/state/member")).containsExactly("ae0: eth1 eth2");
    assertThat(rows(walk, "ethernet/state/aggregate-id")).containsExactly("eth1: ae0", "eth2: ae0");
  }

  private static List<String> rows(String walk, String path) {
    return poll(walk, path).rows();
  }

  private static List<String> values(String walk, String path) {
    return poll(walk, path).values();
  }

  private static Poll poll(String walk, String path) {
    return Agent.with(walk).poll(Loaded.BUILT_IN, "/interfaces/interface/" + path);
  }
}
