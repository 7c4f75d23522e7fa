package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.snmp4j.security.AuthHMAC128SHA224;
import org.snmp4j.security.AuthHMAC192SHA256;
import org.snmp4j.security.AuthHMAC256SHA384;
import org.snmp4j.security.AuthHMAC384SHA512;
import org.snmp4j.security.AuthMD5;
import org.snmp4j.security.AuthSHA;
import org.snmp4j.security.AuthSHA2;
import org.snmp4j.security.PrivAES128;
import org.snmp4j.security.PrivAES192;
import org.snmp4j.security.PrivAES256;
import org.snmp4j.security.PrivDES;
import org.snmp4j.security.PrivacyGeneric;
import org.snmp4j.security.nonstandard.PrivAES192With3DESKeyExtension;
import org.snmp4j.security.nonstandard.PrivAES256With3DESKeyExtension;
import org.snmp4j.smi.OID;

/** Makes SNMP4J's algorithms, each for the use of one thread and outside its global registry. */
final class UsmProtocols {
  private UsmProtocols() {}

  /** SNMP4J's HMAC, on one digest instead of a new one for each message. */
  static final class Hmac extends AuthSHA2 {
    private static final long serialVersionUID = 1;

    private final transient MessageDigest digest;

    private Hmac(String algorithm, OID id, int keyLength, int macLength, int blockSize) {
      super(algorithm, id, keyLength, macLength, blockSize);
      digest = digest(algorithm);
    }

    @Override
    protected MessageDigest getDigestObject() {
      digest.reset();
      return digest;
    }
  }

  /** The lengths are those of RFC 3414 and RFC 7860. */
  static Hmac hmac(AuthProtocol protocol) {
    return switch (protocol) {
      case MD5 -> new Hmac("MD5", AuthMD5.ID, 16, 12, 64);
      case SHA -> new Hmac("SHA-1", AuthSHA.ID, 20, 12, 64);
      case SHA_224 -> new Hmac("SHA-224", AuthHMAC128SHA224.ID, 28, 16, 64);
      case SHA_256 -> new Hmac("SHA-256", AuthHMAC192SHA256.ID, 32, 24, 64);
      case SHA_384 -> new Hmac("SHA-384", AuthHMAC256SHA384.ID, 48, 32, 128);
      case SHA_512 -> new Hmac("SHA-512", AuthHMAC384SHA512.ID, 64, 48, 128);
    };
  }

  static PrivacyGeneric cipher(PrivacyProtocol protocol) {
    return switch (protocol) {
      case DES -> new PrivDES();
      case AES_128 -> new PrivAES128();
      case AES_192 -> new PrivAES192();
      case AES_256 -> new PrivAES256();
      case AES_192_C -> new PrivAES192With3DESKeyExtension();
      case AES_256_C -> new PrivAES256With3DESKeyExtension();
    };
  }

  static MessageDigest digest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalArgumentException("this Java runtime has no " + algorithm, e);
    }
  }
}
