package io.mibridge.gateway.mappings;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The BGP peers of a recording, found by OID and with none of the product's code. */
final class RawPeers {
  static final String NOKIA_ROUTER_NAME = "1.3.6.1.4.1.6527.3.1.2.3.1.1.4.";

  private static final List<String> STATES =
      List.of("", "IDLE", "CONNECT", "ACTIVE", "OPENSENT", "OPENCONFIRM", "ESTABLISHED");
  private static final String AS_TRANS = "23456";

  /** A part that the recording lacks is empty. */
  record Peer(String state, String as) {}

  private final RawWalk raw;
  private final Map<String, Peer> peers = new TreeMap<>();

  private RawPeers(RawWalk raw) {
    this.raw = raw;
  }

  /** By {@link #name}. */
  static Map<String, Peer> of(RawWalk raw) {
    RawPeers found = new RawPeers(raw);
    UnaryOperator<String> base = index -> "DEFAULT";
    found.add("1.3.6.1.2.1.15.3.1", 2, 9, base, index -> address(index, 0));
    found.add("1.3.6.1.4.1.9.9.187.1.2.5.1", 3, 11, base, index -> address(index, 2));
    found.add("1.3.6.1.4.1.30065.4.1.1.2.1", 13, 10, base, index -> address(index, 3));
    found.add("1.3.6.1.4.1.1991.3.5.1.1.2.1", 13, 10, base, index -> address(index, 3));
    found.add("1.3.6.1.4.1.2011.5.25.177.1.1.2.1", 5, 2, base, index -> address(index, 5));
    // Junos writes instance, type, local address, type and remote address, with no lengths.
    found.add(
        "1.3.6.1.4.1.2636.5.1.1.2.1.1.1",
        2,
        13,
        base,
        index -> address(index, index.startsWith("0.1.") ? 7 : 19));
    found.add(
        "1.3.6.1.4.1.6527.3.1.2.14.4.7.1",
        59,
        66,
        index -> nokiaInstance(raw, index),
        index -> address(index, 3));
    return found.peers;
  }

  static String name(String instance, InetAddress address) {
    return instance + " " + address.getHostAddress();
  }

  /** The network instance of a Nokia index, which starts with the virtual router. */
  static String nokiaInstance(RawWalk raw, String index) {
    String router = index.substring(0, index.indexOf('.'));
    return router.equals("1") ? "DEFAULT" : raw.text(NOKIA_ROUTER_NAME + router);
  }

  private void add(
      String entry,
      int stateColumn,
      int asColumn,
      UnaryOperator<String> instance,
      Function<String, InetAddress> address) {
    for (String index : raw.rows(entry)) {
      String state = raw.text(entry + "." + stateColumn + "." + index);
      String as = raw.text(entry + "." + asColumn + "." + index);
      Peer peer =
          new Peer(
              state.isEmpty() ? "" : STATES.get(Integer.parseInt(state)),
              as.isEmpty() || as.equals(AS_TRANS) || as.equals("0")
                  ? ""
                  : Long.toString(Long.parseLong(as) & 0xFFFF_FFFFL));
      peers.merge(
          name(instance.apply(index), address.apply(index)),
          peer,
          (a, b) ->
              new Peer(
                  a.state().isEmpty() ? b.state() : a.state(), a.as().isEmpty() ? b.as() : a.as()));
    }
  }

  private static InetAddress address(String index, int skipped) {
    int[] arcs =
        Arrays.stream(index.split("\\.")).skip(skipped).mapToInt(Integer::parseInt).toArray();
    byte[] octets = new byte[arcs.length];
    for (int i = 0; i < arcs.length; i++) {
      octets[i] = (byte) arcs[i];
    }
    try {
      return InetAddress.getByAddress(octets);
    } catch (UnknownHostException e) {
      throw new AssertionError("no address in " + index, e);
    }
  }
}
