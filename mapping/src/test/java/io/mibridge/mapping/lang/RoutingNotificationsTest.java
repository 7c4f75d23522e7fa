package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.notify.NotificationRule;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The routing notifications, by the OIDs under which routers send them. */
class RoutingNotificationsTest {
  @ParameterizedTest
  @CsvSource({
    "1.3.6.1.2.1.15.0.1, bgpPeerState, 6, 1",
    "1.3.6.1.2.1.15.0.2, bgpPeerState, 3, 6",
    "1.3.6.1.2.1.15.7.1, bgpPeerState, 6, 1",
    "1.3.6.1.2.1.15.7.2, bgpPeerState, 3, 6",
    "1.3.6.1.4.1.9.9.187.0.2, bgpPeerState, 3, 6",
    "1.3.6.1.4.1.9.9.187.0.5, cbgpPeer2State, 6, 1",
    "1.3.6.1.4.1.9.9.187.0.6, cbgpPeer2State, 3, 6",
    "1.3.6.1.4.1.2636.5.1.1.1.0.1, jnxBgpM2PeerState, 6, 1",
    "1.3.6.1.4.1.2636.5.1.1.1.0.2, jnxBgpM2PeerState, 3, 6",
    "1.3.6.1.4.1.30065.4.1.0.2, aristaBgp4V2PeerState, 3, 6",
    "1.3.6.1.4.1.1991.3.5.1.0.2, bgp4V2PeerState, 3, 6",
    "1.3.6.1.4.1.2011.5.25.177.1.3.10, hwBgpPeerState, 3, 6",
    "1.3.6.1.4.1.6527.3.1.3.14.0.8, tBgpPeerNgConnState, 3, 6",
    "1.3.6.1.2.1.122.0.1, teTunnelState, 2, 3",
    "1.3.6.1.2.1.122.0.2, teTunnelState, 3, 2",
    "1.3.6.1.4.1.32473.3.0.2, teTunnelState, 3, 2",
    "1.3.6.1.2.1.10.166.3.0.1, mplsTunnelOperStatus, 5, 2",
    "1.3.6.1.2.1.10.166.3.0.2, mplsTunnelOperStatus, 2, 1",
    "1.3.6.1.2.1.10.166.13.0.1, mplsTunnelOperStatus, 2, 1"
  })
  void provesAState(String oid, String column, int possible, int impossible) {
    assertThat(rules(oid).stream().flatMap(rule -> rule.proofs().stream()))
        .filteredOn(proof -> proof.column().name().equals(column))
        .singleElement()
        .satisfies(
            proof -> {
              assertThat(proof.column().name()).isEqualTo(column);
              assertThat(proof.admits(SnmpValue.integer(possible))).isTrue();
              assertThat(proof.admits(SnmpValue.integer(impossible))).isFalse();
            });
  }

  @ParameterizedTest
  @CsvSource({
    "1.3.6.1.2.1.138.0.17, isisISAdjEntry",
    "1.3.6.1.4.1.9.10.118.0.17, ciiISAdjEntry",
    "1.3.6.1.2.1.51.3.0.1, rsvpSessionEntry",
    "1.3.6.1.2.1.51.3.0.2, rsvpSessionEntry",
    "1.3.6.1.2.1.122.0.3, tePathEntry",
    "1.3.6.1.2.1.122.0.4, tePathHopEntry",
    "1.3.6.1.4.1.32473.3.0.3, tePathEntry",
    "1.3.6.1.2.1.10.166.3.0.3, mplsTunnelEntry",
    "1.3.6.1.2.1.10.166.3.0.4, mplsTunnelEntry"
  })
  void provesNothingAndReadsAgain(String oid, String table) {
    assertThat(rules(oid)).allMatch(rule -> rule.proofs().isEmpty());
    assertThat(rules(oid).stream().flatMap(rule -> rule.reread().stream()).map(MibObject::name))
        .contains(table);
  }

  @Test
  void aRulesRowIsOneThatItsVarbindsCanName() {
    for (NotificationRule rule : Loaded.BUILT_IN.rules()) {
      MibObject row = rule.subjects().isEmpty() ? null : rule.subjects().get(0).row();
      if (row != null && rule.subjects().get(0).where().isEmpty()) {
        assertThat(rule.notification().objects())
            .as(rule.notification().qualifiedName())
            .anyMatch(object -> Objects.equals(object.index(), row.index()));
      }
    }
  }

  private static List<NotificationRule> rules(String oid) {
    return Loaded.BUILT_IN.rules(Oid.parse(oid));
  }
}
