package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.Spellings;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.Receiver;
import io.mibridge.simulator.udp.User;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import picocli.CommandLine.Option;

/**
 * The options of {@code simulate} that say who may ask. Secrets come from the environment, and what
 * is printed names their variables. Only the well-known defaults are printed as they are.
 */
final class SimulateAccess {
  private static final String COMMUNITY = "SIMULATOR_COMMUNITY";
  private static final String WRITE_COMMUNITY = "SIMULATOR_WRITE_COMMUNITY";
  private static final String AUTH_PASSWORD = "SIMULATOR_AUTH_PASSWORD";
  private static final String PRIVACY_PASSWORD = "SIMULATOR_PRIVACY_PASSWORD";
  private static final Map<String, String> DEFAULTS =
      Map.of(
          COMMUNITY, "public",
          WRITE_COMMUNITY, "private",
          AUTH_PASSWORD, "simulator-auth",
          PRIVACY_PASSWORD, "simulator-privacy");

  @Option(
      names = "--snmp-version",
      paramLabel = "VERSION",
      description = {
        "v1, v2c (default) or v3: the version of notifications and of the printed targets.",
        "Secrets come from "
            + COMMUNITY
            + ", "
            + WRITE_COMMUNITY
            + ", "
            + AUTH_PASSWORD
            + " and "
            + PRIVACY_PASSWORD
            + "; on loopback they have defaults."
      })
  private String version = "v2c";

  @Option(
      names = "--user",
      paramLabel = "NAME",
      description = "The SNMPv3 user (default: ${DEFAULT-VALUE}).")
  private String user = "simulator";

  @Option(
      names = "--auth",
      paramLabel = "PROTOCOL",
      description = "Its authentication (default: ${DEFAULT-VALUE}).")
  private String auth = "SHA-256";

  @Option(
      names = "--privacy",
      paramLabel = "PROTOCOL",
      description = "Its privacy (default: ${DEFAULT-VALUE}).")
  private String privacy = "AES-128";

  private final Map<String, String> environment = System.getenv();

  /** Beyond loopback, no default opens a device: a recording may be confidential. */
  Access access(boolean loopback) {
    boolean v3 = version() == Version.V3;
    for (String name : v3 ? List.of(AUTH_PASSWORD, PRIVACY_PASSWORD) : List.of(COMMUNITY)) {
      if (!loopback && !environment.containsKey(name)) {
        throw new CommandException("set " + name + " to listen beyond loopback");
      }
    }
    if (!v3) {
      return Access.communities(secret(COMMUNITY), secret(writeVariable()));
    }
    if (!user.matches("[\\w.-]{1,32}")) {
      throw new CommandException("--user takes up to 32 letters, digits, dots and dashes");
    }
    return Access.users(
        new User(
            user,
            User.Auth.valueOf(Spellings.authProtocol(auth).name()),
            secret(AUTH_PASSWORD),
            User.Privacy.valueOf(Spellings.privacyProtocol(privacy).name()),
            secret(PRIVACY_PASSWORD)));
  }

  Receiver receiver(InetSocketAddress address, boolean informs) {
    if (informs && version() == Version.V1) {
      throw new CommandException("SNMPv1 has no informs");
    }
    return switch (version()) {
      case V1 -> new Receiver(address, Receiver.Kind.V1_TRAP, secret(COMMUNITY));
      case V2C ->
          new Receiver(
              address,
              informs ? Receiver.Kind.V2C_INFORM : Receiver.Kind.V2C_TRAP,
              secret(COMMUNITY));
      case V3 ->
          new Receiver(address, informs ? Receiver.Kind.V3_INFORM : Receiver.Kind.V3_TRAP, user);
    };
  }

  /** The entry of {@code credentials} that matches. */
  String yaml() {
    if (version() != Version.V3) {
      return "{version: %s, community: %s, write-community: %s}"
          .formatted(
              version() == Version.V1 ? "v1" : "v2c", shown(COMMUNITY), shown(writeVariable()));
    }
    return "{version: v3, user: %s, auth: {protocol: %s, password: %s}, privacy: {protocol: %s, password: %s}}"
        .formatted(user, auth, shown(AUTH_PASSWORD), privacy, shown(PRIVACY_PASSWORD));
  }

  private Version version() {
    return Spellings.version(version);
  }

  /** A community that was chosen is not undermined by the default write community. */
  private String writeVariable() {
    return environment.containsKey(COMMUNITY) && !environment.containsKey(WRITE_COMMUNITY)
        ? COMMUNITY
        : WRITE_COMMUNITY;
  }

  private String secret(String variable) {
    return environment.getOrDefault(variable, Objects.requireNonNull(DEFAULTS.get(variable)));
  }

  private String shown(String variable) {
    return environment.containsKey(variable) ? "\"${" + variable + "}\"" : secret(variable);
  }
}
