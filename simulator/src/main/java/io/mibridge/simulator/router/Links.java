package io.mibridge.simulator.router;

import io.mibridge.mapping.smi.Oid;
import java.util.Set;

/** Brings the state of ports, BGP peers and IS-IS adjacencies in line with its causes. */
final class Links {
  private static final String DRAFT = "ISIS-DRAFT-2000-MIB::";
  private static final String RFC = "ISIS-MIB::";

  private Links() {}

  /** {@code cut} holds the ports and peers that are down for a cause outside the router. */
  static void settle(Instances mib, Set<String> cut) {
    mib.rows("ifAdminStatus").forEach(port -> port(mib, port, cut));
    mib.rows("bgpPeerAdminStatus").forEach(peer -> peer(mib, peer, cut));
    mib.rows(RFC + "isisISAdjState").forEach(adjacency -> adjacency(mib, adjacency));
    mib.rows(DRAFT + "isisISAdjState").forEach(adjacency -> draftAdjacency(mib, adjacency));
  }

  private static void port(Instances mib, Oid port, Set<String> cut) {
    String wanted = mib.text("ifAdminStatus", port);
    String state = wanted.equals("up") && cut.contains(mib.text("ifName", port)) ? "down" : wanted;
    boolean was = mib.is("ifOperStatus", port, "up");
    if (mib.put("ifOperStatus", port, state)) {
      boolean up = state.equals("up");
      mib.put("ifLastChange", port, mib.device().upTime());
      mib.run("ifEntry", port, up);
      mib.run("ifXEntry", port, up);
      if (up != was && mib.is("ifLinkUpDownTrapEnable", port, "enabled")) {
        mib.emit(up ? "linkUp" : "linkDown", port);
      }
    }
  }

  private static void peer(Instances mib, Oid peer, Set<String> cut) {
    boolean started = mib.is("bgpPeerAdminStatus", peer, "start");
    Oid local = Oid.parse(mib.text("bgpPeerLocalAddr", peer));
    boolean linked = mib.isUp(mib.text("ipAdEntIfIndex", local));
    boolean up = started && linked && !cut.contains(peer.toString());
    boolean was = mib.is("bgpPeerState", peer, "established");
    mib.put("bgpPeerState", peer, up ? "established" : started && linked ? "active" : "idle");
    if (up == was) {
      return;
    }
    mib.run("bgpPeerEntry", peer, up);
    mib.reset("bgpPeerFsmEstablishedTime", peer);
    mib.put("bgpPeerNegotiatedVersion", peer, up ? 4 : 0);
    mib.put("bgpPeerHoldTime", peer, up ? mib.text("bgpPeerHoldTimeConfigured", peer) : "0");
    mib.put("bgpPeerKeepAlive", peer, up ? mib.text("bgpPeerKeepAliveConfigured", peer) : "0");
    mib.put("bgpPeerIdentifier", peer, up ? peer : "0.0.0.0");
    if (up) {
      mib.count("bgpPeerFsmEstablishedTransitions", peer);
    } else {
      // The hold timer expired, or cease for an administrative shutdown.
      mib.put("bgpPeerLastError", peer, started ? "0x0400" : "0x0602");
    }
    mib.emit(up ? "bgpEstablishedNotification" : "bgpBackwardTransNotification", peer);
  }

  private static void adjacency(Instances mib, Oid adjacency) {
    Oid circuit = adjacency.parent();
    String state = isRunning(mib, RFC, circuit, Oid.SCALAR_INDEX) ? "up" : "down";
    if (!mib.put(RFC + "isisISAdjState", adjacency, state)) {
      return;
    }
    mib.put(RFC + "isisISAdj3WayState", adjacency, state);
    mib.put(RFC + "isisCircNumAdj", circuit.append(3), state.equals("up") ? 1 : 0);
    mib.count(RFC + "isisCircAdjChanges", circuit.append(3));
    if (state.equals("up")) {
      mib.put(RFC + "isisISAdjLastUpTime", adjacency, mib.device().upTime());
    }
    if (mib.is(RFC + "isisSysNotificationEnable", Oid.SCALAR_INDEX, "true")) {
      String lsp = mib.text(RFC + "isisISAdjNeighSysID", adjacency) + ".00-00";
      String ifIndex = mib.text(RFC + "isisCircIfIndex", circuit);
      mib.emitValues(
          RFC + "isisAdjacencyChange", "level2", ifIndex.isEmpty() ? "1" : ifIndex, lsp, state);
    }
  }

  /** The draft has no notifications. */
  private static void draftAdjacency(Instances mib, Oid adjacency) {
    Oid circuit = adjacency.parent();
    boolean up = isRunning(mib, DRAFT, circuit, circuit.parent());
    if (mib.put(DRAFT + "isisISAdjState", adjacency, up ? "up" : "down")) {
      mib.count(DRAFT + "isisCircAdjChanges", circuit);
      mib.reset(DRAFT + "isisISAdjUpTime", adjacency);
    }
  }

  private static boolean isRunning(Instances mib, String module, Oid circuit, Oid system) {
    return mib.is(module + "isisSysAdminState", system, "on")
        && mib.is(module + "isisCircExistState", circuit, "active")
        && mib.is(module + "isisCircAdminState", circuit, "on")
        && mib.is(module + "isisCircPassiveCircuit", circuit, "false")
        && mib.isUp(mib.text(module + "isisCircIfIndex", circuit));
  }
}
