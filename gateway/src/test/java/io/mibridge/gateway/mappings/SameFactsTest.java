package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.RouterModel;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One simulated tunnel and one adjacency give the same leaves through each MIB that has them. */
class SameFactsTest {
  private static final String PATHS =
      "/network-instances/network-instance[name=DEFAULT]/mpls/lsps/constrained-path";
  private static final String TUNNEL = PATHS + "/tunnels/tunnel[name=to-core-9]";
  private static final String PRIMARY =
      TUNNEL + "/p2p-tunnel-attributes/p2p-primary-path/p2p-primary-path[name=via-core-2]";
  private static final String HOP =
      PATHS
          + "/named-explicit-paths/named-explicit-path[name=%s]"
          + "/explicit-route-objects/explicit-route-object[index=%d]/state/";
  private static final String ETH2 =
      "/network-instances/network-instance[name=DEFAULT]"
          + "/protocols/protocol[identifier=ISIS][name=DEFAULT]"
          + "/isis/interfaces/interface[interface-id=eth2]/levels/level[level-number=2]";

  @ParameterizedTest
  @EnumSource(names = {"TE", "TE_DRAFT", "MPLS_TE"})
  void eachMibGivesTheSimulatedTunnel(Part part) {
    Map<String, String> leaves = leaves("/mpls/", part);
    String route = leaves.get(PRIMARY + "/state/explicit-path-name");

    assertThat(leaves)
        .containsEntry(TUNNEL + "/state/oper-status", "UP")
        .containsEntry(TUNNEL + "/state/source", "192.0.2.1")
        .containsEntry(TUNNEL + "/state/counters/bytes", "1800000000")
        .containsEntry(TUNNEL + "/state/counters/packets", "1440000")
        .containsEntry(TUNNEL + "/state/counters/path-changes", "2")
        .containsEntry(TUNNEL + "/bandwidth/state/set-bandwidth", "100000")
        .containsEntry(TUNNEL + "/p2p-tunnel-attributes/state/destination", "192.0.2.9")
        .containsEntry(PRIMARY + "/state/setup-priority", "4")
        .containsEntry(PRIMARY + "/state/hold-priority", "3")
        .containsEntry(HOP.formatted(route, 1) + "address", "10.0.1.2")
        .containsEntry(HOP.formatted(route, 1) + "hop-type", "STRICT")
        .containsEntry(HOP.formatted(route, 2) + "hop-type", "LOOSE")
        .doesNotContainKey(HOP.formatted(route, 3) + "address");
  }

  @Test
  void theTeDraftGivesAllThatTheRfcDoes() {
    assertThat(leaves("/mpls/", Part.TE_DRAFT))
        .isEqualTo(leaves("/mpls/", Part.TE))
        .containsKey(PRIMARY + "/admin-groups/state/exclude-group");
  }

  @Test
  void mplsTeAgreesWithTeMibOnAllButWhatItCannotHold() {
    Map<String, String> expected = leaves("/mpls/", Part.TE);
    // It has no names for admin groups, and no time of the last change of state.
    expected
        .keySet()
        .removeIf(path -> path.contains("admin-groups") || path.endsWith("/online-time"));

    assertThat(leaves("/mpls/", Part.MPLS_TE)).containsAllEntriesOf(expected);
  }

  @Test
  void aRouterWithAllThreeShowsOneTunnel() {
    Map<String, String> union = new TreeMap<>(leaves("/mpls/", Part.TE));
    union.putAll(leaves("/mpls/", Part.MPLS_TE));

    assertThat(leaves("/mpls/", Part.TE, Part.TE_DRAFT, Part.MPLS_TE)).isEqualTo(union);
  }

  @Test
  void theIsisDraftAgreesWithTheRfc() {
    Map<String, String> rfc = leaves("/isis/", Part.ISIS);
    Map<String, String> draft = leaves("/isis/", Part.ISIS_DRAFT);
    Map<String, String> shared = new TreeMap<>(draft);
    shared.keySet().retainAll(rfc.keySet());
    // The two MIBs have different defaults for this, and the simulator keeps them.
    shared.keySet().removeIf(path -> path.endsWith("/lsp-pacing-interval"));
    String adjacency = ETH2 + "/adjacencies/adjacency[system-id=0000.0000.0003]/state/";

    assertThat(rfc).containsAllEntriesOf(shared);
    assertThat(shared)
        .containsEntry(adjacency + "adjacency-state", "UP")
        .containsEntry(adjacency + "adjacency-type", "LEVEL_2")
        .containsEntry(adjacency + "neighbor-circuit-type", "LEVEL_2")
        .containsEntry(adjacency + "neighbor-ipv4-address", "10.0.2.2")
        .containsEntry(adjacency + "neighbor-snpa", "02:00:00:01:00:02")
        .containsKeys(adjacency + "area-address", adjacency + "nlpid")
        .containsEntry(ETH2 + "/timers/state/hello-interval", "3")
        .containsEntry(ETH2 + "/afi-safi/af[afi-name=IPV4][safi-name=UNICAST]/state/metric", "20");
  }

  @Test
  void theIsisRfcHidesTheDraft() {
    assertThat(leaves("/isis/", Part.ISIS, Part.ISIS_DRAFT)).isEqualTo(leaves("/isis/", Part.ISIS));
  }

  private static Map<String, String> leaves(String tree, Part first, Part... more) {
    Set<Part> parts = EnumSet.of(first, more);
    return Leaves.of(Backbones.view(RouterModel.backbone(parts)), tree);
  }
}
