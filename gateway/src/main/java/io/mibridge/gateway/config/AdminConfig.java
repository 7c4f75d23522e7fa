package io.mibridge.gateway.config;

import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * The HTTP listener for metrics, health and the status page.
 *
 * @param tls null for plain text
 * @param targetMetrics whether each target has series of its own
 */
public record AdminConfig(
    InetSocketAddress listen, @Nullable TlsConfig tls, boolean targetMetrics) {
  public AdminConfig(InetSocketAddress listen) {
    this(listen, null, true);
  }
}
