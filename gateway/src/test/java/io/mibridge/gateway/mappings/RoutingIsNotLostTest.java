package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * The peers, adjacencies and LSPs in each recording's raw lines are exactly those served. The
 * totals keep a reader that finds nothing from passing.
 */
class RoutingIsNotLostTest {
  private static final Pattern NEIGHBOR =
      Pattern.compile(".*network-instance\\[name=([^]]*)].*\\[neighbor-address=([^]]*)]");
  private static final String INSTANCE = "/network-instances/network-instance[name=%s]";
  private static final String ADJACENCY =
      "/network-instances/network-instance[name=DEFAULT]"
          + "/protocols/protocol[identifier=ISIS][name=DEFAULT]/isis/interfaces"
          + "/interface[interface-id=%s]/levels/level[level-number=%s]"
          + "/adjacencies/adjacency[system-id=%s]";
  private static final String IF_NAME = "1.3.6.1.2.1.31.1.1.1.1.";
  private static final String NOKIA_LSP = "1.3.6.1.4.1.6527.3.1.2.6.1.1";

  @Test
  void everyBgpPeerIsServedOnceWithItsStateAndAs() throws IOException {
    int total = 0;
    for (String name : Recordings.names()) {
      Map<String, String> leaves = Leaves.of(Recordings.view(name), "/bgp/neighbors/");
      Map<String, RawPeers.Peer> served = new TreeMap<>();
      for (String path : Leaves.ending(leaves, "/state/neighbor-address").keySet()) {
        Matcher keys = NEIGHBOR.matcher(path);
        assertThat(keys.matches()).as(path).isTrue();
        RawPeers.Peer peer =
            new RawPeers.Peer(
                leaves.getOrDefault(path + "/state/session-state", ""),
                leaves.getOrDefault(path + "/state/peer-as", ""));
        String key = RawPeers.name(keys.group(1), InetAddress.getByName(keys.group(2)));
        assertThat(served.put(key, peer)).as("%s twice in %s", key, name).isNull();
      }

      assertThat(served).as(name).isEqualTo(RawPeers.of(new RawWalk(Recordings.file(name))));
      total += served.size();
    }
    assertThat(total).isEqualTo(126);
  }

  @Test
  void everyIsisAdjacencyIsServedOnItsInterfaceAndLevel() throws IOException {
    int total = 0;
    for (String name : Recordings.names()) {
      RawWalk raw = new RawWalk(Recordings.file(name));
      Map<String, String> expected = adjacencies(raw, "1.3.6.1.2.1.138.1");
      expected.putAll(adjacencies(raw, "1.3.6.1.4.1.9.10.118.1"));

      assertThat(
              Leaves.ending(Leaves.of(Recordings.view(name), "/isis/"), "/state/adjacency-state"))
          .as(name)
          .isEqualTo(expected);
      total += expected.size();
    }
    assertThat(total).isEqualTo(5);
  }

  @Test
  void everyNokiaLspIsServedWithItsStateAndDestination() throws IOException {
    int total = 0;
    for (String name : Recordings.names()) {
      RawWalk raw = new RawWalk(Recordings.file(name));
      Map<String, String> states = new TreeMap<>();
      Map<String, String> destinations = new TreeMap<>();
      for (String index : raw.rows(NOKIA_LSP)) {
        String tunnel =
            (INSTANCE + "/mpls/lsps/constrained-path/tunnels/tunnel[name=%s]")
                .formatted(RawPeers.nokiaInstance(raw, index), raw.text(NOKIA_LSP + ".4." + index));
        states.put(tunnel, raw.text(NOKIA_LSP + ".6." + index).equals("2") ? "UP" : "DOWN");
        destinations.put(tunnel, raw.text(NOKIA_LSP + ".8." + index));
      }
      Map<String, String> leaves = Leaves.of(Recordings.view(name), "/tunnels/");

      assertThat(Leaves.ending(leaves, "/state/oper-status")).as(name).isEqualTo(states);
      assertThat(Leaves.ending(leaves, "/p2p-tunnel-attributes/state/destination"))
          .as(name)
          .isEqualTo(destinations);
      total += states.size();
    }
    assertThat(total).isEqualTo(15);
  }

  /** RFC 4444 and Cisco's copy number these columns alike. */
  private static Map<String, String> adjacencies(RawWalk raw, String objects) {
    String entry = objects + ".6.1.1";
    Map<String, String> states = new TreeMap<>();
    for (String index : raw.rows(entry)) {
      String ifIndex = raw.text(objects + ".3.2.1.2." + index.substring(0, index.indexOf('.')));
      byte[] id = raw.text(entry + ".6." + index).getBytes(StandardCharsets.ISO_8859_1);
      String systemId = HexFormat.of().formatHex(id).replaceAll("(.{4})(?=.)", "$1.");
      String usage = raw.text(entry + ".8." + index);
      int state = Integer.parseInt(raw.text(entry + ".2." + index));
      for (String level : usage.equals("3") ? List.of("1", "2") : List.of(usage)) {
        states.put(
            ADJACENCY.formatted(raw.text(IF_NAME + ifIndex), level, systemId),
            List.of("DOWN", "INIT", "UP", "FAILED").get(state - 1));
      }
    }
    return states;
  }
}
