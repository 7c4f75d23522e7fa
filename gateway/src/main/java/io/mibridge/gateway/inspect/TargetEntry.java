package io.mibridge.gateway.inspect;

import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.snmp.Credentials;
import java.util.Locale;

/** A target as lines for a configuration file. Secrets are the names of their variables. */
public final class TargetEntry {
  private TargetEntry() {}

  /** {@code deviceName} is what the device calls itself, and may be anything. */
  public static String of(TargetConfig target, String deviceName) {
    String name = deviceName.replaceAll("[^A-Za-z0-9._-]+", "-").replaceAll("^[._-]+|-+$", "");
    if (name.isEmpty() || name.length() > 63) {
      name = "router";
    }
    return """
        credentials:
          %s:
        %stargets:
          %s: {address: "%s", credentials: %s%s}
        """
        .formatted(
            name,
            credentials(target.credentials()).indent(4),
            name,
            Contact.address(target),
            name,
            target.profile() == null ? "" : ", profile: " + target.profile());
  }

  private static String credentials(Credentials credentials) {
    String lines = "version: " + credentials.version().name().toLowerCase(Locale.ROOT) + "\n";
    if (!(credentials instanceof Credentials.Usm usm)) {
      return lines + "community: \"${SNMP_COMMUNITY}\"";
    }
    Credentials.Auth auth = usm.auth();
    Credentials.Privacy privacy = usm.privacy();
    return lines
        + "user: '"
        + usm.user().replace("'", "''")
        + "'\n"
        + (auth == null ? "" : key("auth", auth.protocol()))
        + (privacy == null ? "" : key("privacy", privacy.protocol()));
  }

  private static String key(String kind, Enum<?> protocol) {
    return "%s: {protocol: %s, password: \"${SNMP_%s_PASSWORD}\"}\n"
        .formatted(kind, protocol.name().replace('_', '-'), kind.toUpperCase(Locale.ROOT));
  }
}
