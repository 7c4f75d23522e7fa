package io.mibridge.simulator.router;

import io.mibridge.mapping.smi.Oid;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Brings the state of tunnels, their totals and the next-index objects in line with the rows. */
final class Tunnels {
  private static final Oid SCALAR = Oid.SCALAR_INDEX;
  private static final String RFC = "TE-MIB::";
  private static final String DRAFT = "TE-DRAFT-03-MIB::";

  /** RFC 3970 keeps lower indexes for tunnels that are interfaces. */
  private static final long FIRST_TE_TUNNEL = 1 << 24;

  private Tunnels() {}

  /** {@code cut} holds the names of the tunnels that are down for a cause outside the router. */
  static void settle(Instances mib, Set<String> cut) {
    te(mib, RFC, "tePathOperStatus", cut);
    te(mib, DRAFT, "tePathStatus", cut);
    mpls(mib, cut);
    mib.put(
        RFC + "teNextTunnelIndex",
        SCALAR,
        Math.max(FIRST_TE_TUNNEL, next(mib.rows(RFC + "teTunnelRowStatus"), 0)));
    for (Oid tunnel : mib.rows(RFC + "teTunnelRowStatus")) {
      mib.put(RFC + "teTunnelNextPathIndex", tunnel, next(paths(mib, RFC, tunnel), 1));
    }
    offer(mib, RFC + "teNextPathHopIndex", RFC + "tePathHopRowStatus", 0);
    offer(mib, DRAFT + "teNextTunnelIndex", DRAFT + "teTunnelRowStatus", 0);
    offer(mib, DRAFT + "teNextPathIndex", DRAFT + "tePathRowStatus", 1);
    offer(mib, DRAFT + "teNextPathHopIndex", DRAFT + "tePathHopRowStatus", 0);
    offer(mib, "mplsTunnelIndexNext", "mplsTunnelRowStatus", 0);
    offer(mib, "mplsTunnelHopListIndexNext", "mplsTunnelHopRowStatus", 0);
    offer(mib, "mplsTunnelResourceIndexNext", "mplsTunnelResourceRowStatus", 0);
    offer(mib, "gmplsLabelIndexNext", "gmplsLabelRowStatus", 1);
    offer(mib, "ISIS-MIB::isisNextCircIndex", "ISIS-MIB::isisCircExistState", 0);
  }

  private static void te(Instances mib, String module, String pathState, Set<String> cut) {
    List<Oid> tunnels = mib.rows(module + "teTunnelRowStatus");
    int active = 0;
    int primary = 0;
    for (Oid tunnel : tunnels) {
      List<Oid> paths = paths(mib, module, tunnel);
      List<Oid> usable =
          paths.stream()
              .filter(path -> mib.is(module + "tePathRowStatus", path, "active"))
              .toList();
      boolean up =
          !usable.isEmpty()
              && mib.is(module + "teTunnelRowStatus", tunnel, "active")
              && !cut.contains(mib.text(module + "teTunnelName", tunnel));
      for (Oid path : paths) {
        String state =
            !up || !usable.contains(path)
                ? "down"
                : path.equals(usable.get(0)) ? "operational" : "dormant";
        mib.put(module + pathState, path, state);
      }
      mib.put(module + "teTunnelConfiguredPaths", tunnel, paths.size());
      mib.put(module + "teTunnelOperationalPaths", tunnel, up ? 1 : 0);
      active += up ? 1 : 0;
      primary += up && mib.is(module + "tePathType", usable.get(0), "primary") ? 1 : 0;
      if (mib.put(module + "teTunnelState", tunnel, up ? "up" : "down")) {
        mib.count(module + "teTunnelTransitions", tunnel);
        mib.reset(module + "teTunnelLastTransition", tunnel);
        mib.run(module + "teTunnelEntry", tunnel, up);
        if (!mib.is(module + "teNotificationEnable", SCALAR, "false")) {
          mib.emit(
              module + (up ? "teTunnelUp" : "teTunnelDown"),
              tunnel,
              paths.isEmpty() ? tunnel : paths.get(0));
        }
      }
    }
    mib.put(module + "teConfiguredTunnels", SCALAR, tunnels.size());
    mib.put(module + "teActiveTunnels", SCALAR, active);
    mib.put(module + "tePrimaryTunnels", SCALAR, primary);
  }

  private static void mpls(Instances mib, Set<String> cut) {
    List<Oid> tunnels = mib.rows("mplsTunnelRowStatus");
    List<Oid> configured =
        tunnels.stream().filter(t -> mib.is("mplsTunnelRowStatus", t, "active")).toList();
    List<Oid> active =
        configured.stream()
            .filter(
                t ->
                    mib.is("mplsTunnelAdminStatus", t, "up")
                        && !cut.contains(mib.text("mplsTunnelName", t)))
            .toList();
    List<Oid> generalised =
        mib.rows("gmplsTunnelLSPEncoding").stream()
            .filter(t -> !mib.is("gmplsTunnelLSPEncoding", t, "tunnelLspNotGmpls"))
            .toList();
    for (Oid tunnel : tunnels) {
      boolean up = active.contains(tunnel);
      if (mib.put("mplsTunnelOperStatus", tunnel, up ? "up" : "down")) {
        mib.count("mplsTunnelStateTransitions", tunnel);
        mib.run("mplsTunnelPerfEntry", tunnel, up);
        mib.run("gmplsTunnelReversePerfEntry", tunnel, up);
        if (mib.is("mplsTunnelNotificationEnable", SCALAR, "true")) {
          // RFC 4802 sends its own notification in place of mplsTunnelDown.
          String down = generalised.contains(tunnel) ? "gmplsTunnelDown" : "mplsTunnelDown";
          mib.emit(up ? "mplsTunnelUp" : down, tunnel);
        }
      }
    }
    mib.put("mplsTunnelConfigured", SCALAR, configured.size());
    mib.put("mplsTunnelActive", SCALAR, active.size());
    mib.put(
        "gmplsTunnelsConfigured",
        SCALAR,
        configured.stream().filter(generalised::contains).count());
    mib.put("gmplsTunnelsActive", SCALAR, active.stream().filter(generalised::contains).count());
  }

  private static List<Oid> paths(Instances mib, String module, Oid tunnel) {
    return mib.rows(module + "tePathRowStatus").stream().filter(p -> p.startsWith(tunnel)).toList();
  }

  private static void offer(Instances mib, String scalar, String column, int indexPart) {
    mib.put(scalar, SCALAR, next(mib.rows(column), indexPart));
  }

  /** One more than the highest in use; if that is the top of a range, the lowest that is free. */
  private static long next(List<Oid> rows, int indexPart) {
    TreeSet<Long> used = new TreeSet<>(Set.of(0L));
    rows.forEach(row -> used.add(row.arc(indexPart)));
    long highest = used.last();
    boolean atTop = highest == 0xFFFF || highest == Integer.MAX_VALUE || highest == 0xFFFF_FFFFL;
    long free = atTop ? 1 : highest + 1;
    while (used.contains(free)) {
      free++;
    }
    return free;
  }
}
