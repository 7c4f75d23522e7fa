package io.mibridge.gateway.config;

import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How this process shares the targets with other replicas.
 *
 * @param name starts the names of the cluster's Leases
 * @param namespace null for the pod's own
 * @param advertise where the other replicas reach {@code listen}
 * @param tls whose {@code clientCa} signs the certificates of all replicas
 */
public record ClusterConfig(
    String name,
    @Nullable String namespace,
    String replica,
    InetSocketAddress listen,
    InetSocketAddress advertise,
    TlsConfig tls,
    int shards,
    Duration leaseDuration) {}
