package io.mibridge.gateway.config;

import java.net.InetSocketAddress;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The gNMI listener.
 *
 * @param tls null for plain text
 * @param defaultSampleInterval for subscriptions that leave the choice to the target
 */
public record GnmiConfig(
    InetSocketAddress listen,
    @Nullable TlsConfig tls,
    Duration minSampleInterval,
    Duration defaultSampleInterval) {
  static final Duration MIN_SAMPLE_INTERVAL = Duration.ofSeconds(1);
  static final Duration DEFAULT_SAMPLE_INTERVAL = Duration.ofSeconds(10);

  public static GnmiConfig insecure(InetSocketAddress listen) {
    return new GnmiConfig(listen, null, MIN_SAMPLE_INTERVAL, DEFAULT_SAMPLE_INTERVAL);
  }
}
