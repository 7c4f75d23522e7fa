package io.mibridge.gateway.reload;

import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.config.GatewayConfig;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The settings that are read once, at the start. */
public final class RestartSettings {
  private static final Map<String, Function<GatewayConfig, @Nullable Object>> FIXED =
      Map.of(
          "gnmi.listen",
          config -> config.gnmi().listen(),
          "gnmi.tls",
          config -> config.gnmi().tls(),
          "gnmi.min-sample-interval",
          config -> config.gnmi().minSampleInterval(),
          "gnmi.default-sample-interval",
          config -> config.gnmi().defaultSampleInterval(),
          "traps",
          GatewayConfig::traps,
          "admin.listen",
          config -> admin(config, AdminConfig::listen),
          "admin.tls",
          config -> admin(config, AdminConfig::tls),
          "cluster",
          GatewayConfig::cluster,
          "state-dir",
          GatewayConfig::stateDir,
          "limits",
          GatewayConfig::limits);

  private RestartSettings() {}

  /** The keys of those that differ. */
  public static List<String> changed(GatewayConfig started, GatewayConfig wanted) {
    return FIXED.entrySet().stream()
        .filter(it -> !Objects.equals(it.getValue().apply(started), it.getValue().apply(wanted)))
        .map(Map.Entry::getKey)
        .sorted()
        .toList();
  }

  private static @Nullable Object admin(
      GatewayConfig config, Function<AdminConfig, @Nullable Object> part) {
    AdminConfig admin = config.admin();
    return admin == null ? null : part.apply(admin);
  }
}
