package io.mibridge.gateway.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Secrets as arguments. {@code ps} shows those, so only commands that soon end take them. */
final class SnmpSecrets {
  @Option(
      names = {"-c", "--community"},
      paramLabel = "TEXT",
      description = "The community. There is no default.")
  @Nullable String community;

  @Option(
      names = {"-A", "--auth-password"},
      paramLabel = "TEXT",
      description = "The SNMPv3 authentication password.")
  @Nullable String authPassword;

  @Option(
      names = {"-X", "--privacy-password"},
      paramLabel = "TEXT",
      description = "The SNMPv3 privacy password.")
  @Nullable String privacyPassword;
}
