package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.config.Endpoint;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.GnmiConfig;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.config.TrapConfig;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code serve} that stand in for a configuration file. */
final class ServeTarget {
  @Option(
      names = "--target",
      paramLabel = "ADDRESS",
      description = "Serve this one device on loopback, with no configuration file.")
  private @Nullable String address;

  @Option(names = "--listen", paramLabel = "ADDRESS", description = "Default: 127.0.0.1:9339.")
  private String listen = "127.0.0.1:9339";

  @Option(names = "--traps", paramLabel = "ADDRESS", description = "Listen for traps here.")
  private @Nullable String traps;

  @Option(names = "--admin", paramLabel = "ADDRESS", description = "Serve the status page here.")
  private @Nullable String admin;

  @Option(names = "--writable", description = "Allow Set.")
  private boolean writable;

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "For the journal and audit log of Sets (default: ./state).")
  private Path stateDir = Path.of("state");

  @Mixin private final TreeOptions trees = new TreeOptions();
  @Mixin private final SnmpOptions snmp = new SnmpOptions();

  boolean isGiven() {
    return address != null;
  }

  GatewayConfig config() {
    if (address == null) {
      throw CommandException.usage("serve needs --config FILE or --target ADDRESS");
    }
    TargetConfig target =
        trees.apply(snmp.target(address, new SnmpSecrets()).writable(writable)).build();
    return trees.apply(
        GatewayConfig.of(
            GnmiConfig.insecure(loopback("--listen", listen)),
            traps == null
                ? null
                : new TrapConfig(
                    Inputs.parse("--traps", traps, Endpoint::listener), List.of(), null),
            admin == null ? null : new AdminConfig(loopback("--admin", admin)),
            stateDir.toAbsolutePath(),
            List.of(target)));
  }

  private static InetSocketAddress loopback(String option, String text) {
    InetSocketAddress address =
        Inputs.parse(option, text.matches("\\d+") ? "127.0.0.1:" + text : text, Endpoint::listener);
    if (!address.getAddress().isLoopbackAddress()) {
      throw CommandException.usage(
          option + ": --target has no TLS or login, so it stays on loopback; use --config");
    }
    return address;
  }
}
