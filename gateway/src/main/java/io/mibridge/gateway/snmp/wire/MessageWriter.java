package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OctetString;

/** Puts PDUs into envelopes. */
final class MessageWriter {
  /** The most that a UDP datagram holds over IPv4. */
  static final int MAX_SIZE = 65_507;

  private MessageWriter() {}

  /** An SNMPv3 message, and where its authentication code belongs. */
  static final class Unsigned {
    final byte[] bytes;
    final int macOffset;

    private Unsigned(byte[] bytes, int macOffset) {
      this.bytes = bytes;
      this.macOffset = macOffset;
    }
  }

  static byte[] community(int version, Octets community, Tlv pdu) {
    return Tlv.sequence(new Integer32(version), Tlv.string(community), pdu).toBytes();
  }

  static Tlv scoped(Octets contextEngine, Octets context, Tlv pdu) {
    return Tlv.sequence(Tlv.string(contextEngine), Tlv.string(context), pdu);
  }

  /** An SNMPv3 message with neither authentication nor privacy. */
  static byte[] plain(UsmHeader header, Tlv scopedPdu) {
    return usm(header, 0, new byte[0], scopedPdu).bytes;
  }

  static Unsigned usm(UsmHeader header, int macLength, byte[] salt, BERSerializable payload) {
    int flags = header.level().flags() | (header.reportable() ? UsmHeader.REPORTABLE_FLAG : 0);
    OctetString saltField = new OctetString(salt);
    Tlv global =
        Tlv.sequence(
            new Integer32(header.messageId()),
            new Integer32(MAX_SIZE),
            new OctetString(new byte[] {(byte) flags}),
            new Integer32(UsmHeader.SECURITY_MODEL));
    Tlv security =
        Tlv.sequence(
            Tlv.string(header.engine()),
            new Integer32(header.boots()),
            new Integer32(header.time()),
            Tlv.string(header.user()),
            new OctetString(new byte[macLength]),
            saltField);
    byte[] bytes =
        Tlv.sequence(
                new Integer32(SnmpConstants.version3),
                global,
                new Tlv(BER.OCTETSTRING, security),
                payload)
            .toBytes();
    return new Unsigned(
        bytes, bytes.length - payload.getBERLength() - saltField.getBERLength() - macLength);
  }
}
