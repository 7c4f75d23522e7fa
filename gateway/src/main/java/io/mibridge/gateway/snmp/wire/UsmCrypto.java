package io.mibridge.gateway.snmp.wire;

import static java.util.Objects.requireNonNull;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.gateway.snmp.wire.UsmProtocols.Hmac;
import io.mibridge.mapping.smi.Octets;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.security.ByteArrayWindow;
import org.snmp4j.security.DecryptParams;
import org.snmp4j.security.PrivacyGeneric;
import org.snmp4j.smi.OctetString;

/** Derives keys, signs and encrypts. One thread owns an instance, and reuses its algorithms. */
final class UsmCrypto {
  private static final int SALT_LENGTH = 8;
  private static final int DES_BLOCK = 8;

  private final MasterKeys masterKeys;
  private final Map<AuthProtocol, Hmac> hmacs = new EnumMap<>(AuthProtocol.class);
  private final Map<PrivacyProtocol, PrivacyGeneric> ciphers = new EnumMap<>(PrivacyProtocol.class);

  UsmCrypto(MasterKeys masterKeys) {
    this.masterKeys = masterKeys;
  }

  /** Can take milliseconds: the Cisco forms of AES hash a megabyte for each engine. */
  UsmKeys keys(Credentials.Usm user, Octets engine) {
    Credentials.Auth auth = user.auth();
    Credentials.Privacy privacy = user.privacy();
    if (auth == null) {
      return UsmKeys.NONE;
    }
    return new UsmKeys(
        authKey(auth, engine),
        privacy == null ? null : privacyKey(auth.protocol(), privacy, engine));
  }

  /** One short hash, once the password's master key is known. */
  UsmKeys.Key<AuthProtocol> authKey(Credentials.Auth auth, Octets engine) {
    return new UsmKeys.Key<>(
        auth.protocol(), Octets.of(localise(auth.protocol(), auth.password(), engine)));
  }

  /** Writes a message at the header's security level, for which the keys must suffice. */
  byte[] seal(UsmHeader header, UsmKeys keys, Tlv scopedPdu) {
    if (header.level() == SecurityLevel.NONE) {
      return MessageWriter.plain(header, scopedPdu);
    }
    BERSerializable payload = scopedPdu;
    DecryptParams salt = new DecryptParams(new byte[0], 0, 0);
    if (header.level() == SecurityLevel.PRIVACY) {
      UsmKeys.Key<PrivacyProtocol> key = requireNonNull(keys.privacy());
      byte[] clear = scopedPdu.toBytes();
      byte[] secret = key.bytes().toArray();
      payload =
          new OctetString(
              cipher(key.protocol())
                  .encrypt(clear, 0, clear.length, secret, header.boots(), header.time(), salt));
    }
    UsmKeys.Key<AuthProtocol> key = requireNonNull(keys.auth());
    int macLength = hmac(key.protocol()).getAuthenticationCodeLength();
    MessageWriter.Unsigned message = MessageWriter.usm(header, macLength, salt.array, payload);
    sign(key, message.bytes, message.bytes.length, message.macOffset);
    return message.bytes;
  }

  /** Compares in constant time, and leaves the message as it was. */
  boolean isAuthentic(Message.Usm message, UsmKeys.Key<AuthProtocol> key) {
    BerReader mac = message.mac();
    if (mac.remaining() != hmac(key.protocol()).getAuthenticationCodeLength()) {
      return false;
    }
    byte[] claimed = mac.rest();
    sign(key, mac.array(), message.payload().end(), mac.position());
    byte[] computed = mac.rest();
    System.arraycopy(claimed, 0, mac.array(), mac.position(), claimed.length);
    return MessageDigest.isEqual(claimed, computed);
  }

  /** Reads the payload of a message that is authentic or claims no protection. */
  ScopedPdu open(Message.Usm message, UsmKeys keys) throws MalformedException {
    UsmHeader header = message.header();
    if (header.level() != SecurityLevel.PRIVACY) {
      return ScopedPdu.read(message.payload());
    }
    UsmKeys.Key<PrivacyProtocol> key = requireNonNull(keys.privacy());
    BerReader text = message.payload().copy().contents(BER.OCTETSTRING);
    if (message.salt().length() != SALT_LENGTH
        || text.remaining() == 0
        || (key.protocol() == PrivacyProtocol.DES && text.remaining() % DES_BLOCK != 0)) {
      throw new MalformedException("its salt or ciphertext has the wrong length");
    }
    byte[] clear =
        cipher(key.protocol())
            .decrypt(
                text.array(),
                text.position(),
                text.remaining(),
                key.bytes().toArray(),
                header.boots(),
                header.time(),
                new DecryptParams(message.salt().toArray(), 0, SALT_LENGTH));
    if (clear == null) {
      throw new MalformedException("it does not decrypt");
    }
    return ScopedPdu.read(new BerReader(clear, 0, clear.length));
  }

  private void sign(UsmKeys.Key<AuthProtocol> key, byte[] message, int length, int macOffset) {
    Hmac hmac = hmac(key.protocol());
    ByteArrayWindow mac =
        new ByteArrayWindow(message, macOffset, hmac.getAuthenticationCodeLength());
    hmac.authenticate(key.bytes().toArray(), message, 0, length, mac);
  }

  private UsmKeys.Key<PrivacyProtocol> privacyKey(
      AuthProtocol hash, Credentials.Privacy privacy, Octets engine) {
    PrivacyGeneric cipher = cipher(privacy.protocol());
    byte[] key = localise(hash, privacy.password(), engine);
    if (key.length < cipher.getMinKeyLength()) {
      OctetString password =
          new OctetString(privacy.password().reveal().getBytes(StandardCharsets.UTF_8));
      key = cipher.extendShortKey(key, password, engine.toArray(), hmac(hash));
    }
    return new UsmKeys.Key<>(
        privacy.protocol(), Octets.of(Arrays.copyOf(key, cipher.getMaxKeyLength())));
  }

  private byte[] localise(AuthProtocol protocol, Secret password, Octets engine) {
    byte[] master = masterKeys.of(protocol, password);
    MessageDigest digest = hmac(protocol).getDigestObject();
    digest.update(master);
    digest.update(engine.toArray());
    return digest.digest(master);
  }

  private Hmac hmac(AuthProtocol protocol) {
    return hmacs.computeIfAbsent(protocol, UsmProtocols::hmac);
  }

  private PrivacyGeneric cipher(PrivacyProtocol protocol) {
    return ciphers.computeIfAbsent(protocol, UsmProtocols::cipher);
  }
}
