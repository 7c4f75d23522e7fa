package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.data.DeviceTraits;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cases of BGP that no recording has. */
class BuiltInBgpTest {
  private static final String NEIGHBOR =
      "/network-instances/network-instance/protocols/protocol/bgp/neighbors/neighbor/";
  private static final String STATE = NEIGHBOR + "state/session-state";
  private static final String STANDARD =
      "bgpPeerState.10.0.0.2 = established; bgpPeerRemoteAs.10.0.0.2 = 23456\n";
  private static final String CISCO = "sysObjectID.0 = 1.3.6.1.4.1.9.1.1\n";
  private static final String CISCO_PEER =
      "cbgpPeer2State.1.4.10.0.0.2 = idle; cbgpPeer2RemoteAs.1.4.10.0.0.2 = 4200000000\n";
  private static final String JUNIPER_VRF_PEER =
      "jnxBgpM2PeerState.7.1.10.0.0.1.1.10.0.0.2 = established\n";

  @Test
  void theStandardStateWinsAndTheVendorGivesTheFourByteAs() {
    Agent agent = Agent.with(CISCO + STANDARD + CISCO_PEER);

    assertThat(poll(agent, STATE).rows())
        .containsExactly("DEFAULT BGP DEFAULT 10.0.0.2: ESTABLISHED");
    assertThat(poll(agent, NEIGHBOR + "state/peer-as").values()).containsExactly("4200000000");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sysObjectID.0 = 1.3.6.1.4.1.32473.9\n"})
  void aVendorTableIsFoundWithoutAKnownSysObjectId(String system) {
    assertThat(poll(Agent.with(system + CISCO_PEER), STATE).values()).containsExactly("IDLE");
  }

  @Test
  void theGenericProfileKeepsToTheStandard() {
    Agent agent =
        Agent.with(CISCO + CISCO_PEER)
            .configured(new DeviceTraits("generic", Map.of(), StandardCharsets.UTF_8));

    assertThat(poll(agent, STATE).values()).isEmpty();
  }

  @Test
  void mibsThatADeviceLacksCostNothingAfterTheFirstPoll() {
    Agent agent = Agent.with(STANDARD);
    poll(agent, "/network-instances");

    assertThat(poll(agent, "/network-instances").asked())
        .contains("bgpPeerState")
        .allMatch(name -> name.startsWith("bgp") || name.equals("sysUpTime.0"));
  }

  @ParameterizedTest
  @CsvSource({
    "jnxBgpM2PeerState.7.1.10.0.0.1.1.10.0.0.2 = established, instance-7",
    "aristaBgp4V2PeerState.3.1.4.10.0.0.2 = established, instance-3",
    "bgp4V2PeerState.3.1.4.10.0.0.2 = established, instance-3",
    "hwBgpPeerState.5.1.1.1.4.10.0.0.2 = established; hwBgpPeerVrfName.5.1.1.1.4.10.0.0.2 = 0x726564, red",
    "tBgpPeerNgConnState.2.1.4.10.0.0.2 = established; vRtrName.2 = vprn9, vprn9"
  })
  void aVrfPeerThatTheStandardTableAlsoListsAppearsOnce(String vendor, String instance) {
    assertThat(poll(Agent.with(STANDARD + vendor), STATE).rows())
        .containsExactly(instance + " BGP DEFAULT 10.0.0.2: ESTABLISHED");
  }

  @Test
  void oneAddressInTwoInstancesIsTwoPeers() {
    Agent agent =
        Agent.with(
            STANDARD + JUNIPER_VRF_PEER + "jnxBgpM2PeerState.0.1.10.0.0.9.1.10.0.0.2 = active");

    assertThat(poll(agent, STATE).rows())
        .containsExactly(
            "DEFAULT BGP DEFAULT 10.0.0.2: ACTIVE", "instance-7 BGP DEFAULT 10.0.0.2: ESTABLISHED");
  }

  @Test
  void aContextNamesANumberedInstance() {
    Agent agent =
        Agent.with(JUNIPER_VRF_PEER)
            .put("blue-context", "bgpPeerState.10.9.9.9 = idle")
            .put("red-context", STANDARD + JUNIPER_VRF_PEER)
            .configured(
                new DeviceTraits(
                    null,
                    Map.of("blue", "blue-context", "red", "red-context"),
                    StandardCharsets.UTF_8));

    assertThat(poll(agent, STATE).rows())
        .containsExactly(
            "blue BGP DEFAULT 10.9.9.9: IDLE", "red BGP DEFAULT 10.0.0.2: ESTABLISHED");
  }

  @Test
  void aHuaweiPeerWithTwoFamiliesIsOnePeer() {
    Agent agent =
        Agent.with(
            """
            hwBgpPeerState.0.1.1.1.4.10.0.0.2 = established; hwBgpPeerPrefixRcvCounter.0.1.1.1.4.10.0.0.2 = 5
            hwBgpPeerState.0.1.128.1.4.10.0.0.2 = established; hwBgpPeerPrefixRcvCounter.0.1.128.1.4.10.0.0.2 = 7
            """);

    assertThat(poll(agent, STATE).values()).containsExactly("ESTABLISHED");
    assertThat(poll(agent, STATE).drops()).isEmpty();
    assertThat(poll(agent, NEIGHBOR + "afi-safis/afi-safi/state/prefixes/received").rows())
        .containsExactly(
            "DEFAULT BGP DEFAULT 10.0.0.2 IPV4_UNICAST: 5",
            "DEFAULT BGP DEFAULT 10.0.0.2 L3VPN_IPV4_UNICAST: 7");
  }

  @ParameterizedTest
  @CsvSource({
    "0602, CEASE ADMINISTRATIVE_SHUTDOWN",
    "0202, OPEN_MESSAGE_ERROR BAD_PEER_AS",
    "0400, HOLD_TIMER_EXPIRED UNSPECIFIC",
    "0663, CEASE",
    "0000,"
  })
  void aLastErrorKeepsItsDirection(String octets, String expected) {
    Agent agent =
        Agent.with(
            JUNIPER_VRF_PEER + "jnxBgpM2PeerLastErrorSent.7.1.10.0.0.1.1.10.0.0.2 = 0x" + octets);

    assertThat(poll(agent, NEIGHBOR + "state/messages/sent").values())
        .isEqualTo(expected == null ? List.of() : List.of(expected.split(" ")));
    assertThat(poll(agent, NEIGHBOR + "state/messages/received").values()).isEmpty();
  }

  @Test
  void onlyFortinetMayAddToThePeerIndex() {
    String peer = "bgpPeerState.10.0.0.2.1 = active";
    Poll fortinet = poll(Agent.with("sysObjectID.0 = 1.3.6.1.4.1.12356.101.1.1; " + peer), STATE);

    assertThat(fortinet.rows()).containsExactly("DEFAULT BGP DEFAULT 10.0.0.2: ACTIVE");
    assertThat(fortinet.drops()).isEmpty();
    assertThat(poll(Agent.with(peer), STATE).drops()).containsExactly("bad-index");
  }

  private static Poll poll(Agent agent, String path) {
    return agent.poll(Loaded.BUILT_IN, path);
  }
}
