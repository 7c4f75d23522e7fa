package io.mibridge.simulator.udp;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.snmp4j.SNMP4JSettings;
import org.snmp4j.security.AuthHMAC128SHA224;
import org.snmp4j.security.AuthHMAC192SHA256;
import org.snmp4j.security.AuthHMAC256SHA384;
import org.snmp4j.security.AuthHMAC384SHA512;
import org.snmp4j.security.AuthMD5;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.AuthenticationProtocol;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.PrivAES192;
import org.snmp4j.security.PrivAES256;
import org.snmp4j.security.PrivDES;
import org.snmp4j.security.PrivacyProtocol;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityProtocols;
import org.snmp4j.security.USM;
import org.snmp4j.security.nonstandard.PrivAES192With3DESKeyExtension;
import org.snmp4j.security.nonstandard.PrivAES256With3DESKeyExtension;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;

/** The protocols and keys of users, shared by all devices of a server. */
final class UsmKeys {
  private static final int STRETCHED_BYTES = 1 << 20;

  private record Password(OID protocol, String text) {}

  private final SecurityProtocols protocols =
      new SecurityProtocols(SecurityProtocols.SecurityProtocolSet.maxCompatibility);
  private final Map<Password, byte[]> masterKeys = new ConcurrentHashMap<>();

  UsmKeys() {
    // Otherwise SNMP4J sends no report for an unknown user or a wrong key, though RFC 3414 does.
    SNMP4JSettings.setReportSecurityLevelStrategy(
        SNMP4JSettings.ReportSecurityLevelStrategy.noAuthNoPrivIfNeeded);
    protocols.addPrivacyProtocol(new PrivAES192With3DESKeyExtension());
    protocols.addPrivacyProtocol(new PrivAES256With3DESKeyExtension());
  }

  SecurityProtocols protocols() {
    return protocols;
  }

  static int level(User user) {
    return user.auth() == User.Auth.NONE
        ? SecurityLevel.NOAUTH_NOPRIV
        : user.privacy() == User.Privacy.NONE ? SecurityLevel.AUTH_NOPRIV : SecurityLevel.AUTH_PRIV;
  }

  /** Makes a user known under an engine id: the device's, or that of a receiver of informs. */
  void add(User user, byte[] engineId, USM usm) {
    OID authId = id(user.auth());
    OID privacyId = id(user.privacy());
    byte[] authKey = null;
    byte[] privacyKey = null;
    if (authId != null) {
      AuthenticationProtocol auth = protocols.getAuthenticationProtocol(authId);
      authKey = localized(auth, user.authPassword(), engineId);
      if (privacyId != null) {
        PrivacyProtocol privacy = protocols.getPrivacyProtocol(privacyId);
        privacyKey = localized(auth, user.privacyPassword(), engineId);
        if (privacyKey.length < privacy.getMinKeyLength()) {
          privacyKey =
              privacy.extendShortKey(privacyKey, octets(user.privacyPassword()), engineId, auth);
        }
        privacyKey = Arrays.copyOf(privacyKey, privacy.getMaxKeyLength());
      }
    }
    usm.addLocalizedUser(engineId, octets(user.name()), authId, authKey, privacyId, privacyKey);
  }

  static OctetString octets(String text) {
    return new OctetString(text.getBytes(StandardCharsets.UTF_8));
  }

  /** RFC 3414 appendix A.2. SNMP4J would hash the megabyte again for each of 10,000 engines. */
  private byte[] localized(AuthenticationProtocol auth, String password, byte[] engineId) {
    byte[] master =
        masterKeys.computeIfAbsent(
            new Password(auth.getID(), password), key -> auth.hash(stretched(password)));
    OctetString joined = new OctetString(master);
    joined.append(engineId);
    joined.append(master);
    return auth.hash(joined.getValue());
  }

  private static byte[] stretched(String password) {
    byte[] once = password.getBytes(StandardCharsets.UTF_8);
    byte[] repeated = new byte[STRETCHED_BYTES];
    for (int i = 0; i < repeated.length; i++) {
      repeated[i] = once[i % once.length];
    }
    return repeated;
  }

  private static @Nullable OID id(User.Auth auth) {
    return switch (auth) {
      case NONE -> null;
      case MD5 -> AuthMD5.ID;
      case SHA -> AuthSHA.ID;
      case SHA_224 -> AuthHMAC128SHA224.ID;
      case SHA_256 -> AuthHMAC192SHA256.ID;
      case SHA_384 -> AuthHMAC256SHA384.ID;
      case SHA_512 -> AuthHMAC384SHA512.ID;
    };
  }

  private static @Nullable OID id(User.Privacy privacy) {
    return switch (privacy) {
      case NONE -> null;
      case DES -> PrivDES.ID;
      case AES_128 -> PrivAES128.ID;
      case AES_192 -> PrivAES192.ID;
      case AES_256 -> PrivAES256.ID;
      case AES_192_C -> PrivAES192With3DESKeyExtension.ID;
      case AES_256_C -> PrivAES256With3DESKeyExtension.ID;
    };
  }
}
