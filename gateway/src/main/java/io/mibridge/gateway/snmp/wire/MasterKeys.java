package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Secret;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The slow half of turning a password into a key (RFC 3414 section 2.6), done once for each
 * configured password. SNMP4J would hash the megabyte again for every engine. Thread-safe.
 */
final class MasterKeys {
  private static final int HASHED_BYTES = 1 << 20;

  private record Source(AuthProtocol protocol, Secret password) {}

  private final Map<Source, byte[]> keys = new ConcurrentHashMap<>();

  /** Takes milliseconds the first time, so never call it on a device's loop. */
  byte[] of(AuthProtocol protocol, Secret password) {
    return keys.computeIfAbsent(new Source(protocol, password), MasterKeys::hash);
  }

  private static byte[] hash(Source source) {
    String password = source.password().reveal();
    if (password.isEmpty()) {
      throw new IllegalArgumentException("an SNMPv3 password is empty");
    }
    byte[] run = password.repeat(64).getBytes(StandardCharsets.UTF_8);
    MessageDigest digest = UsmProtocols.hmac(source.protocol()).getDigestObject();
    for (int left = HASHED_BYTES; left > 0; left -= run.length) {
      digest.update(run, 0, Math.min(left, run.length));
    }
    return digest.digest();
  }
}
