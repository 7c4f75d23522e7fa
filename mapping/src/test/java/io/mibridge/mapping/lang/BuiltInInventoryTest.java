package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases under {@code /components}, {@code /system} and {@code /lldp} that no recording has. */
class BuiltInInventoryTest {
  private static final String NEIGHBOR = "/lldp/interfaces/interface/neighbors/neighbor/";
  private static final String PORTS =
      """
      ifName.1 = mgmt; ifName.7 = Gi7; ifDescr.7 = GigabitEthernet7; ifPhysAddress.7 = 0x020000000007
      lldpRemChassisId.0.1.5 = 0x01c0000201; lldpRemChassisIdSubtype.0.1.5 = networkAddress
      """;

  @ParameterizedTest
  @CsvSource({
    "celsius, units, 1, 315, ok, 31.5",
    "celsius, milli, 0, -4500, ok, -4.5",
    "celsius, kilo, 3, 42, gone, 42",
    "celsius, units, -2, 42, ok, 42",
    "celsius, milli, 0, 42125, ok,",
    "celsius, units, 0, 42, unavailable,",
    "celsius, units, 0, -1000000000, ok,",
    "rpm, units, 0, 7200, ok,"
  })
  void temperature(
      String type, String scale, int precision, int value, String status, String expected) {
    String walk =
        """
        entPhysicalName.1 = inlet; entPhySensorType.1 = %s; entPhySensorScale.1 = %s
        entPhySensorPrecision.1 = %d; entPhySensorValue.1 = %d; entPhySensorOperStatus.1 = %s
        """
            .formatted(type, scale, precision, value, status);

    assertThat(poll(walk, "/components/component/state/temperature/instant").values())
        .isEqualTo(expected == null ? List.of() : List.of(expected));
  }

  @Test
  void componentsFormATreeByTheirUniqueNames() {
    String walk =
        """
        entPhysicalName.1 = box; entPhysicalContainedIn.1 = 0
        entPhysicalDescr.2 = Fan; entPhysicalContainedIn.2 = 1
        entPhysicalDescr.3 = Fan; entPhysicalContainedIn.3 = 1
        entPhysicalClass.4 = sensor; entPhysicalContainedIn.4 = 3
        entPhysicalName.5 = loop; entPhysicalContainedIn.5 = 5
        """;

    assertThat(poll(walk, "/components/component/state/parent").rows())
        .containsExactlyInAnyOrder("Fan: box", "Fan#3: box", "entity4: Fan#3");
    assertThat(
            poll(walk, "/components/component[name=box]/subcomponents/subcomponent/name").values())
        .containsExactlyInAnyOrder("Fan", "Fan#3");
  }

  @Test
  void memoryInUseComesFromTheRowThatIsAllOfIt() {
    String walk =
        """
        hrMemorySize.0 = 8
        hrStorageType.1 = 1.3.6.1.2.1.25.2.1.2; hrStorageAllocationUnits.1 = 1024; hrStorageSize.1 = 2; hrStorageUsed.1 = 2
        hrStorageType.2 = 1.3.6.1.2.1.25.2.1.2; hrStorageAllocationUnits.2 = 2048; hrStorageSize.2 = 4; hrStorageUsed.2 = 3
        """;

    assertThat(poll(walk, "/system/memory").leaves())
        .containsEntry("/system/memory/state/physical", "8192")
        .containsEntry("/system/memory/state/used", "6144")
        .containsEntry("/system/memory/state/free", "2048");
  }

  @ParameterizedTest
  @CsvSource({
    "lldpLocPortId.1 = 0x476937, Gi7",
    "lldpLocPortId.1 = 0x4769676162697445746865726e657437, Gi7",
    "lldpLocPortDesc.1 = GigabitEthernet7, Gi7",
    "lldpLocPortId.1 = 0x020000000007; lldpLocPortIdSubtype.1 = macAddress, Gi7",
    "dot1dBasePortIfIndex.1 = 7, Gi7",
    "lldpLocPortId.1 = 0x31, mgmt"
  })
  void aLocalPortFindsItsInterface(String clue, String name) {
    assertThat(poll(PORTS + clue, NEIGHBOR + "state/chassis-id").rows())
        .containsExactly(name + " 5: 192.0.2.1");
  }

  @Test
  void aNeighbourKeepsItsKeyWhenItsTimeMarkMoves() {
    Agent agent = Agent.with("ifName.1 = eth1; lldpRemSysName.100.1.5 = a");
    assertThat(agent.poll(Loaded.BUILT_IN, NEIGHBOR + "state/system-name").rows())
        .containsExactly("eth1 5: a");

    agent.put("lldpRemSysName.100.1.5 = gone; lldpRemSysName.900.1.5 = b");
    assertThat(agent.poll(Loaded.BUILT_IN, NEIGHBOR + "state/system-name").rows())
        .containsExactly("eth1 5: b");
  }

  @Test
  void onlySupportedCapabilitiesAreListedAndNoneFromBitsSpelledAsText() {
    String enabled = NEIGHBOR + "capabilities/capability/state/enabled";
    String walk = PORTS + "lldpRemSysCapEnabled.0.1.5 = 0x0800; lldpRemSysCapSupported.0.1.5 = ";

    assertThat(poll(walk + "0x2800", enabled).rows())
        .containsExactly("mgmt 5 MAC_BRIDGE: false", "mgmt 5 ROUTER: true");
    assertThat(poll(walk + "0x3238203030", enabled).rows()).isEmpty();
  }

  private static Poll poll(String walk, String path) {
    return Agent.with(walk).poll(Loaded.BUILT_IN, path);
  }
}
