package io.mibridge.gateway.snmp.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpException.Kind;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Credentials and requests that the wire tests share. */
final class Fixtures {
  static final String AUTH_PASSWORD = "marker-auth-pass";
  static final String PRIVACY_PASSWORD = "marker-priv-pass";
  static final Oid SYS_DESCR = Oid.parse("1.3.6.1.2.1.1.1.0");
  static final Oid SYS_CONTACT = Oid.parse("1.3.6.1.2.1.1.4.0");
  static final Oid LINK_DOWN = Oid.parse("1.3.6.1.6.3.1.1.5.3");
  static final Oid IF_INDEX = Oid.parse("1.3.6.1.2.1.2.2.1.1.7");
  static final Request GET = new Request.Get("", List.of(SYS_DESCR));
  static final Request SET =
      new Request.Set("", List.of(new VarBind(SYS_CONTACT, SnmpValue.text("noc"))));
  static final Credentials.Community V2C = community(Credentials.Version.V2C, "marker-read");
  static final Credentials.Usm USER = user(AuthProtocol.SHA_256, PrivacyProtocol.AES_128);

  private Fixtures() {}

  static Credentials.Community community(Credentials.Version version, String read) {
    return new Credentials.Community(
        version, new Secret(read), new Secret("marker-write"), new Secret(read));
  }

  static Credentials.Usm user(AuthProtocol auth, PrivacyProtocol privacy) {
    return user(auth + "." + privacy, auth, AUTH_PASSWORD, privacy, PRIVACY_PASSWORD);
  }

  static Credentials.Usm user(
      String name, AuthProtocol auth, String authKey, PrivacyProtocol privacy, String privacyKey) {
    return new Credentials.Usm(
        name,
        auth == null ? null : new Credentials.Auth(auth, new Secret(authKey)),
        privacy == null ? null : new Credentials.Privacy(privacy, new Secret(privacyKey)));
  }

  static void assertFailed(CompletableFuture<Response> answer, Kind kind, String cause) {
    assertThat(answer.handle((response, error) -> error).getNow(null))
        .isInstanceOfSatisfying(SnmpException.class, e -> assertThat(e.kind()).isEqualTo(kind))
        .hasMessageContaining(cause)
        .hasMessageNotContaining("marker");
  }

  /** All 36 pairs, and the two lower security levels. */
  static List<Credentials.Usm> allUsers() {
    List<Credentials.Usm> users = new ArrayList<>();
    for (AuthProtocol auth : AuthProtocol.values()) {
      for (PrivacyProtocol privacy : PrivacyProtocol.values()) {
        users.add(user(auth, privacy));
      }
    }
    users.add(user(AuthProtocol.SHA, null));
    users.add(user(null, null));
    return users;
  }
}
