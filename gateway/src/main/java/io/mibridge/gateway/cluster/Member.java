package io.mibridge.gateway.cluster;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * This process as a member of its cluster, and the names and times that follow from that.
 *
 * @param replica its name, which outlives a restart
 * @param incarnation tells this process from an earlier one of that name
 */
record Member(
    String cluster,
    String replica,
    String incarnation,
    String address,
    Shards shards,
    Duration lease) {
  static final char SEPARATOR = '_';

  static String replicaOf(String holder) {
    int end = holder.lastIndexOf(SEPARATOR);
    return end < 0 ? holder : holder.substring(0, end);
  }

  String holder() {
    return replica + SEPARATOR + incarnation;
  }

  String shardLease(int shard) {
    return cluster + "-shard-" + shard;
  }

  String memberPrefix() {
    return cluster + "-member-";
  }

  Duration renewEvery() {
    return lease.dividedBy(5);
  }

  /** The last third of a lease is the margin for clock rates, and for a SET on its way. */
  Duration writableFor() {
    return lease.multipliedBy(2).dividedBy(3);
  }

  /** How long a call waits for its shard to get an owner. */
  Duration patience() {
    return lease.multipliedBy(2);
  }

  /** The Lease as it is once this process has it. What earlier holders noted in it stays. */
  LeaseState take(LeaseState found) {
    Map<String, String> annotations = new HashMap<>(found.annotations());
    annotations.put(LeaseState.ADDRESS, address);
    annotations.put(LeaseState.SHARDS, Integer.toString(shards.count()));
    return new LeaseState(
        found.name(),
        found.version(),
        holder(),
        Math.toIntExact(lease.toSeconds()),
        found.transitions() + (holder().equals(found.holder()) ? 0 : 1),
        annotations);
  }
}
