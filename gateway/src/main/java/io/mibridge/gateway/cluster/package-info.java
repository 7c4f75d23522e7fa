/**
 * Replicas that share a fleet: shards held through Kubernetes Leases, and calls relayed to owners.
 */
@NullMarked
package io.mibridge.gateway.cluster;

import org.jspecify.annotations.NullMarked;
