package io.mibridge.gateway.access;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Map;

/** Reads a certificate's private key in PKCS#8, PKCS#1 or SEC1. The JDK knows only the first. */
final class PrivateKeys {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {0x02, 0x01, 0x00};
  private static final Map<String, String> SIGNATURES =
      Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");

  private PrivateKeys() {}

  static PrivateKey read(PemFile keyFile, PemFile certFile) {
    PublicKey certified = certFile.certificates().get(0).getPublicKey();
    String signature = SIGNATURES.get(certified.getAlgorithm());
    if (signature == null) {
      throw certFile.mistake(
          "its key is " + certified.getAlgorithm() + "; use RSA, ECDSA or EdDSA");
    }
    PemFile.Block block =
        keyFile.blocks().stream()
            .filter(found -> found.label().matches("((RSA|EC|ENCRYPTED) )?PRIVATE KEY"))
            .findFirst()
            .orElseThrow(
                () -> keyFile.mistake("holds no PEM private key in PKCS#8, PKCS#1 or SEC1"));
    if (block.label().startsWith("ENCRYPTED") || block.body().contains("Proc-Type:")) {
      throw keyFile.mistake("the key has a passphrase; remove it with 'openssl pkey'");
    }
    String mismatch = "this is not the key of the first certificate in " + certFile.path();
    try {
      byte[] pkcs8 =
          block.label().equals("PRIVATE KEY") ? block.der() : wrap(block.der(), certified);
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
      if (!pairs(key, certified, Signature.getInstance(signature))) {
        throw keyFile.mistake(mismatch);
      }
      return key;
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw keyFile.mistake(mismatch + ", or it is damaged");
    }
  }

  private static boolean pairs(PrivateKey key, PublicKey certified, Signature signature)
      throws GeneralSecurityException {
    signature.initSign(key);
    signature.update(certified.getEncoded());
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    signature.update(certified.getEncoded());
    return signature.verify(signed);
  }

  /** PKCS#8 is the older form behind an algorithm identifier, which the public key starts with. */
  private static byte[] wrap(byte[] key, PublicKey certified) {
    ByteBuffer info = ByteBuffer.wrap(certified.getEncoded());
    readHeader(info);
    int start = info.position();
    int length = readHeader(info);
    byte[] algorithm = Arrays.copyOfRange(certified.getEncoded(), start, info.position() + length);
    return element(SEQUENCE, VERSION_ZERO, algorithm, element(OCTET_STRING, key));
  }

  /** Steps over a DER tag and length, and returns the length. */
  private static int readHeader(ByteBuffer der) {
    der.get();
    int first = Byte.toUnsignedInt(der.get());
    int length = first < 0x80 ? first : 0;
    for (int more = first - 0x80; more > 0; more--) {
      length = length << 8 | Byte.toUnsignedInt(der.get());
    }
    return length;
  }

  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    int lengthBytes = Integer.BYTES - Integer.numberOfLeadingZeros(length | 1) / 8;
    ByteArrayOutputStream der = new ByteArrayOutputStream();
    der.write(tag);
    if (length >= 0x80) {
      der.write(0x80 | lengthBytes);
    }
    for (int i = lengthBytes - 1; i >= 0; i--) {
      der.write(length >> (8 * i));
    }
    Arrays.stream(parts).forEach(der::writeBytes);
    return der.toByteArray();
  }
}
