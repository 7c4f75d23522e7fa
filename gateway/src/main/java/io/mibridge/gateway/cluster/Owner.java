package io.mibridge.gateway.cluster;

/**
 * Who has a shard.
 *
 * @param holder the process, as its Lease names it
 * @param tenure the Lease's count of transitions, so that the later of two owners is known
 */
record Owner(String holder, String address, int tenure) {
  String replica() {
    return Member.replicaOf(holder);
  }
}
