package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.Endpoint;
import io.mibridge.gateway.config.Spellings;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.snmp.Secret;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to reach one device, in Net-SNMP's letters. No secret and no protocol has a default. */
final class SnmpOptions {
  static final String ENVIRONMENT_HELP =
      "%nCredentials also come from the environment: SNMP_COMMUNITY, SNMP_WRITE_COMMUNITY,"
          + " SNMP_VERSION, SNMP_USER, SNMP_AUTH_PROTOCOL, SNMP_AUTH_PASSWORD,"
          + " SNMP_PRIVACY_PROTOCOL and SNMP_PRIVACY_PASSWORD.";

  private static final List<String> LEVELS = List.of("noauthnopriv", "authnopriv", "authpriv");

  @Option(
      names = {"-v", "--snmp-version"},
      paramLabel = "1|2c|3",
      description = "Default: 3 with a user, else 2c.")
  private @Nullable String version;

  @Option(names = "--community-file", paramLabel = "FILE", description = "Holds the community.")
  private @Nullable Path communityFile;

  @Option(
      names = {"-u", "--user"},
      paramLabel = "NAME",
      description = "The SNMPv3 user.")
  private @Nullable String user;

  @Option(
      names = {"-l", "--level"},
      paramLabel = "LEVEL",
      description = "noAuthNoPriv, authNoPriv or authPriv. Default: what the passwords allow.")
  private @Nullable String level;

  @Option(
      names = {"-a", "--auth-protocol"},
      paramLabel = "NAME",
      description = "MD5, SHA, SHA-224, SHA-256, SHA-384 or SHA-512.")
  private @Nullable String authProtocol;

  @Option(names = "--auth-password-file", paramLabel = "FILE", description = "Holds its password.")
  private @Nullable Path authFile;

  @Option(
      names = {"-x", "--privacy-protocol"},
      paramLabel = "NAME",
      description = "DES, AES, AES-192, AES-256, AES-192-C or AES-256-C.")
  private @Nullable String privacyProtocol;

  @Option(
      names = "--privacy-password-file",
      paramLabel = "FILE",
      description = "Holds its password.")
  private @Nullable Path privacyFile;

  @Option(
      names = {"-t", "--timeout"},
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "For each SNMP request (default: 2s).")
  private Duration timeout = Duration.ofSeconds(2);

  @Option(
      names = {"-r", "--retries"},
      paramLabel = "N",
      description = "After a timeout (default: 1).")
  private int retries = 1;

  /** A target named after its host. */
  TargetConfig.Builder target(String address, SnmpSecrets typed) {
    Endpoint endpoint = Inputs.parse("the address '" + address + "'", address, Endpoint::parse);
    if (retries < 0 || retries > 10) {
      throw CommandException.usage("--retries must be from 0 to 10");
    }
    return TargetConfig.builder(endpoint.host(), endpoint.host(), credentials(typed))
        .port(endpoint.portOr(161))
        .timeout(timeout)
        .retries(retries);
  }

  private Credentials credentials(SnmpSecrets typed) {
    String name = Inputs.orVariable(user, "SNMP_USER");
    String spelled = Inputs.orVariable(version, "SNMP_VERSION");
    boolean communityGiven = typed.community != null || communityFile != null;
    Version chosen =
        spelled != null
            ? Inputs.parse("the SNMP version", spelled, Spellings::version)
            : user != null || (name != null && !communityGiven) ? Version.V3 : Version.V2C;
    if (chosen == Version.V3) {
      if (name == null) {
        throw CommandException.usage("SNMPv3 needs a user: give -u NAME, or set SNMP_USER");
      }
      return usm(name, typed);
    }
    Secret read = Inputs.secret(typed.community, communityFile, "SNMP_COMMUNITY");
    if (read == null) {
      throw CommandException.usage(
          "no credentials were given: set SNMP_COMMUNITY, or give --community-file FILE;"
              + " for SNMPv3, start with -u USER");
    }
    Secret write = Inputs.secret(null, null, "SNMP_WRITE_COMMUNITY");
    return new Credentials.Community(chosen, read, write == null ? read : write, read);
  }

  private Credentials usm(String name, SnmpSecrets typed) {
    Secret auth = Inputs.secret(typed.authPassword, authFile, "SNMP_AUTH_PASSWORD");
    Secret privacy = Inputs.secret(typed.privacyPassword, privacyFile, "SNMP_PRIVACY_PASSWORD");
    int keys =
        level != null
            ? LEVELS.indexOf(level.toLowerCase(Locale.ROOT))
            : privacy != null || privacyProtocol != null
                ? 2
                : auth != null || authProtocol != null ? 1 : 0;
    if (keys < 0) {
      throw CommandException.usage("--level: expected noAuthNoPriv, authNoPriv or authPriv");
    }
    return new Credentials.Usm(
        name,
        keys < 1
            ? null
            : new Credentials.Auth(
                protocol("auth", authProtocol, Spellings::authProtocol), password("auth", auth)),
        keys < 2
            ? null
            : new Credentials.Privacy(
                protocol("privacy", privacyProtocol, Spellings::privacyProtocol),
                password("privacy", privacy)));
  }

  private static <P> P protocol(String kind, @Nullable String given, Function<String, P> spelling) {
    String variable = "SNMP_" + kind.toUpperCase(Locale.ROOT) + "_PROTOCOL";
    String text = Inputs.orVariable(given, variable);
    if (text == null) {
      throw CommandException.usage(
          "no %s protocol was given: add --%s-protocol NAME, or set %s"
              .formatted(kind, kind, variable));
    }
    return Inputs.parse("the " + kind + " protocol", text, spelling);
  }

  private static Secret password(String kind, @Nullable Secret given) {
    if (given == null) {
      throw CommandException.usage(
          "no %s password was given: set SNMP_%s_PASSWORD, or give --%s-password-file FILE"
              .formatted(kind, kind.toUpperCase(Locale.ROOT), kind));
    }
    if (given.reveal().getBytes(StandardCharsets.UTF_8).length < 8) {
      throw CommandException.usage("an SNMPv3 " + kind + " password has at least 8 characters");
    }
    return given;
  }
}
