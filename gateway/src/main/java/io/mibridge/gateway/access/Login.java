package io.mibridge.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Metadata;
import io.mibridge.gateway.snmp.Secret;
import java.util.Base64;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a client says of itself. Either part may be empty. */
record Login(String user, Secret password) {
  private static final Login NONE = new Login("", new Secret(""));
  private static final String BASIC = "Basic ";
  private static final Metadata.Key<String> USER = key("username");
  private static final Metadata.Key<String> PASSWORD = key("password");
  private static final Metadata.Key<String> AUTHORIZATION = key("authorization");

  static Login of(Metadata headers) {
    String user = headers.get(USER);
    return user == null || user.isEmpty()
        ? basic(headers.get(AUTHORIZATION))
        : new Login(user, new Secret(Objects.requireNonNullElse(headers.get(PASSWORD), "")));
  }

  /** From an Authorization header (RFC 7617). */
  static Login basic(@Nullable String header) {
    if (header == null || !header.regionMatches(true, 0, BASIC, 0, BASIC.length())) {
      return NONE;
    }
    try {
      byte[] pair = Base64.getDecoder().decode(header.substring(BASIC.length()).strip());
      String[] parts = new String(pair, UTF_8).split(":", 2);
      return parts.length == 2 ? new Login(parts[0], new Secret(parts[1])) : NONE;
    } catch (IllegalArgumentException notBase64) {
      return NONE;
    }
  }

  // People type their password into the user's field.
  @Override
  public String toString() {
    return "<login>";
  }

  private static Metadata.Key<String> key(String name) {
    return Metadata.Key.of(name, Metadata.ASCII_STRING_MARSHALLER);
  }
}
