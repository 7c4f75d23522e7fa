/** Prometheus metrics, read from the counters that the gateway keeps anyway. */
@NullMarked
package io.mibridge.gateway.metrics;

import org.jspecify.annotations.NullMarked;
