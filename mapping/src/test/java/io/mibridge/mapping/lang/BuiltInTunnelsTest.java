package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The cases of TE and RSVP that the simulator's one tunnel and one flow do not show. */
class BuiltInTunnelsTest {
  private static final String MPLS = "/network-instances/network-instance/mpls/";
  private static final String TUNNEL = MPLS + "lsps/constrained-path/tunnels/tunnel/";
  private static final String PRIMARY =
      TUNNEL + "p2p-tunnel-attributes/p2p-primary-path/p2p-primary-path/";
  private static final String SECONDARY =
      TUNNEL + "p2p-tunnel-attributes/p2p-secondary-paths/p2p-secondary-path/";
  private static final String SESSION =
      MPLS + "signaling-protocols/rsvp-te/sessions/session/state/";

  @Test
  void aStandbyPathIsASecondaryAndACandidate() {
    Agent agent =
        te(
            """
            teTunnelName.1 = t; tePathName.1.1 = main; tePathType.1.1 = primary
            tePathName.1.2 = spare; tePathType.1.2 = standby; tePathOperStatus.1.2 = operational
            """);

    assertThat(poll(agent, SECONDARY + "state/name").values()).containsExactly("spare");
    assertThat(
            poll(agent, PRIMARY + "candidate-secondary-paths/candidate-secondary-path/state/active")
                .rows())
        .containsExactly("DEFAULT t main spare: true");
  }

  @Test
  void aMaskGivesAllOfItsGroupsOrNone() {
    Agent agent =
        te(
            """
            teTunnelName.1 = t; tePathType.1.1 = primary; tePathExclude.1.1 = 2147483649
            teAdminGroupName.1 = first; teAdminGroupName.32 = last
            """);
    String excluded = PRIMARY + "admin-groups/state/exclude-group";

    assertThat(poll(agent, excluded).values()).singleElement().asString().contains("first", "last");
    agent.put("TE-MIB::tePathExclude.1.1 = 3").expireCache();
    assertThat(poll(agent, excluded).values()).isEmpty();
    assertThat(poll(agent, excluded).drops()).containsExactly("does-not-fit");
  }

  @Test
  void theInstancesOfATunnelAreOneTunnel() {
    Agent agent =
        mplsTe(
            """
            mplsTunnelName.1.4.1.9 = t; mplsTunnelOperStatus.1.4.1.9 = down; mplsTunnelRole.1.4.1.9 = head
            mplsTunnelName.1.5.1.9 = t; mplsTunnelOperStatus.1.5.1.9 = up; mplsTunnelRole.1.5.1.9 = head
            mplsTunnelPathInUse.1.4.1.9 = 1; mplsTunnelPathInUse.1.5.1.9 = 2
            """);

    assertThat(poll(agent, TUNNEL + "state/oper-status").rows()).containsExactly("DEFAULT t: UP");
    assertThat(poll(agent, PRIMARY + "state/name").values()).containsExactly("path-1");
    assertThat(poll(agent, SECONDARY + "state/name").values()).containsExactly("path-2");
  }

  @Test
  void theHeadKeepsANameThatATransitTunnelShares() {
    Agent agent =
        mplsTe(
            """
            mplsTunnelName.1.1.2.9 = t; mplsTunnelOperStatus.1.1.2.9 = up; mplsTunnelRole.1.1.2.9 = transit
            mplsTunnelName.2.1.1.9 = t; mplsTunnelOperStatus.2.1.1.9 = up; mplsTunnelRole.2.1.1.9 = head
            """);

    assertThat(poll(agent, TUNNEL + "state/role").rows())
        .containsExactlyInAnyOrder("DEFAULT t: INGRESS", "DEFAULT t#1.1.2.9: TRANSIT");
  }

  @Test
  void aSessionHasTheTspecOfItsOnlySender() {
    Agent agent =
        Agent.with(
            """
            rsvpSessionDestAddr.1 = 0xc0000209; rsvpSenderAddr.1.1 = 0xc0000201
            rsvpSenderTSpecRate.1.1 = 8; rsvpSenderTSpecPeakRate.1.1 = 0
            """);

    // One byte a second is 3f800000 as a float.
    assertThat(poll(agent, SESSION + "sender-tspec").values()).containsExactly("P4AAAA==");
    agent.put("rsvpSenderAddr.1.2 = 0xc0000202; rsvpSenderTSpecRate.1.2 = 16");
    assertThat(poll(agent, SESSION + "sender-tspec").values()).isEmpty();
    agent.put("rsvpSenderTSpecRate.1.2 = gone");
    assertThat(poll(agent, SESSION + "sender-tspec").values()).isEmpty();
  }

  private static Agent te(String walk) {
    return Agent.with(walk.replaceAll("\\bte(?=[A-Z])", "TE-MIB::te"));
  }

  private static Agent mplsTe(String walk) {
    return Agent.with(walk.replace("mplsTunnel", "MPLS-TE-STD-MIB::mplsTunnel"));
  }

  private static Poll poll(Agent agent, String path) {
    return agent.poll(Loaded.BUILT_IN, path);
  }
}
