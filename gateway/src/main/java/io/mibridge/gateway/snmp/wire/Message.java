package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import org.snmp4j.asn1.BER;
import org.snmp4j.mp.SnmpConstants;

/**
 * The envelope of a received datagram. Nothing in it is authenticated yet. It points into the
 * socket's buffer, so it is valid only until the next datagram.
 */
sealed interface Message {
  record Community(int version, Octets community, BerReader pdu) implements Message {}

  /**
   * An SNMPv3 message.
   *
   * @param mac where the authentication code lies in the array
   * @param payload a scoped PDU, or an OCTET STRING of ciphertext; it ends where the message does
   */
  record Usm(UsmHeader header, BerReader mac, Octets salt, BerReader payload) implements Message {}

  static Message read(byte[] bytes, int length) throws MalformedException {
    BerReader datagram = new BerReader(bytes, 0, length);
    datagram.expect(BER.SEQUENCE);
    BerReader in = datagram.availableContents();
    int version = in.int32();
    return switch (version) {
      case SnmpConstants.version1, SnmpConstants.version2c ->
          new Community(version, in.octetString(), in);
      case SnmpConstants.version3 -> readUsm(in);
      default -> throw new MalformedException("its SNMP version is unknown");
    };
  }

  private static Usm readUsm(BerReader in) throws MalformedException {
    BerReader global = in.contents(BER.SEQUENCE);
    int messageId = global.int32();
    global.contents(BER.INTEGER); // The sender's largest message: an agent enforces that itself.
    int flags = global.contents(BER.OCTETSTRING).next();
    if (global.int32() != UsmHeader.SECURITY_MODEL) {
      throw new MalformedException("its security model is not USM");
    }
    BerReader usm = in.contents(BER.OCTETSTRING).contents(BER.SEQUENCE);
    UsmHeader header =
        new UsmHeader(
            messageId,
            SecurityLevel.ofFlags(flags),
            (flags & UsmHeader.REPORTABLE_FLAG) != 0,
            name(usm),
            usm.int32(),
            usm.int32(),
            name(usm));
    return new Usm(header, usm.contents(BER.OCTETSTRING), usm.octetString(), in);
  }

  private static Octets name(BerReader in) throws MalformedException {
    Octets name = in.octetString();
    if (name.length() > UsmHeader.MAX_NAME_LENGTH) {
      throw new MalformedException("an engine id or user name is too long");
    }
    return name;
  }
}
