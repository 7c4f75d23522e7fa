package io.mibridge.simulator.router;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Schema;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;

/**
 * A scripted router. After each SET and each command here, everything that follows from it has
 * happened and its traps are out. Instances go by name and numeric index, as {@code ifAlias.1}; a
 * draft's objects need their module, as {@code TE-DRAFT-03-MIB::teTunnelName.1}, where the router
 * has the RFC's too.
 */
public final class Router {
  private final String name;
  private final Device device;
  private final Instances mib;
  private final int ports;
  private final int peers;
  private final Set<String> cut = new HashSet<>(0);

  Router(String name, Device device, Schema schema, int ports, int peers) {
    this.name = name;
    this.device = device;
    this.mib = new Instances(device, schema);
    this.ports = ports;
    this.peers = peers;
    takeName();
  }

  public String name() {
    return name;
  }

  public Device device() {
    return device;
  }

  public Schema schema() {
    return mib.schema();
  }

  public Oid oid(String instance) {
    return mib.schema().oid(instance);
  }

  /** An instance's value as text, with enumerations by label; empty if there is none. */
  public String get(String instance) {
    MibObject object = objectOf(instance);
    return mib.text(object.qualifiedName(), oid(instance).suffix(object.oid().length()));
  }

  /** Sets any instance, with no checks and no consequences until {@link #settle}. */
  public void put(String instance, String value) {
    MibObject object = objectOf(instance);
    mib.put(object.qualifiedName(), oid(instance).suffix(object.oid().length()), value);
  }

  /** Pulls or plugs in the cable of a port, such as {@code eth1}. */
  public void setLink(String port, boolean up) {
    set(port, up, mib.rows("ifName").stream().anyMatch(row -> mib.is("ifName", row, port)));
  }

  /** Makes the far end of a BGP session, such as {@code 10.0.1.2}, fail or come back. */
  public void setPeer(String address, boolean up) {
    set(address, up, mib.rows("bgpPeerState").contains(Oid.parse(address)));
  }

  /** Makes the signalling of a tunnel, such as {@code to-core-9}, fail or come back. */
  public void setTunnel(String tunnel, boolean up) {
    set(
        tunnel,
        up,
        List.of("TE-MIB::teTunnelName", "TE-DRAFT-03-MIB::teTunnelName", "mplsTunnelName").stream()
            .anyMatch(
                column -> mib.rows(column).stream().anyMatch(row -> mib.is(column, row, tunnel))));
  }

  /** Gives each port the ifIndex that the function makes of its old one. It must be one to one. */
  public void renumberInterfaces(LongUnaryOperator newIndex) {
    synchronized (device) {
      Renumbering.apply(device.store(), mib.schema(), newIndex);
    }
  }

  /**
   * Restarts with each port under the next one's ifIndex, so that a stale index hits a real port.
   */
  public void restartRenumbered() {
    synchronized (device) {
      renumberInterfaces(index -> index % ports + 1);
      device.restart();
    }
  }

  /** Replaces bgp4PathAttrTable, once, by so many computed rows: the /24s from 11.0.0.0 on. */
  public void servePaths(int rows) {
    ComputedPaths paths = new ComputedPaths(mib.schema(), rows);
    device.store().remove(oid("bgp4PathAttrEntry"));
    device.store().mount(paths);
  }

  /** Derives the state of ports, peers, adjacencies and tunnels anew, with traps for changes. */
  public void settle() {
    synchronized (device) {
      Links.settle(mib, cut);
      Tunnels.settle(mib, cut);
    }
  }

  /**
   * One step of a random schedule: mends whatever was cut, or else cuts one link or peer.
   *
   * @return what happened, such as {@code eth2 down}
   */
  public String flap(Random random) {
    synchronized (device) {
      boolean mend = !cut.isEmpty();
      int choice = mend ? 0 : random.nextInt(ports + peers);
      String what =
          mend
              ? String.join(", ", new TreeSet<>(cut))
              : choice < ports ? "eth" + (choice + 1) : "10.0." + (choice - ports + 1) + ".2";
      if (mend) {
        cut.clear();
      } else {
        cut.add(what);
      }
      settle();
      return what + (mend ? " up" : " down");
    }
  }

  void restarted() {
    if (mib.is("sysName", Oid.SCALAR_INDEX, "unnamed")) {
      takeName();
    }
    mib.rows("ifLastChange").forEach(port -> mib.put("ifLastChange", port, 0));
    String lastUp = "ISIS-MIB::isisISAdjLastUpTime";
    mib.rows(lastUp).forEach(adjacency -> mib.put(lastUp, adjacency, 0));
    settle();
  }

  private void takeName() {
    mib.put("sysName", Oid.SCALAR_INDEX, name);
    mib.put("lldpLocSysName", Oid.SCALAR_INDEX, name);
  }

  private void set(String what, boolean up, boolean exists) {
    if (!exists) {
      throw new IllegalArgumentException(name + " has no " + what);
    }
    synchronized (device) {
      if (up) {
        cut.remove(what);
      } else {
        cut.add(what);
      }
      settle();
    }
  }

  private MibObject objectOf(String instance) {
    return mib.schema().object(instance.split("\\.", 2)[0]);
  }
}
