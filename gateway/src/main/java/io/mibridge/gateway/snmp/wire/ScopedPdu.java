package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import org.snmp4j.asn1.BER;

/** The payload of an SNMPv3 message, in the clear (RFC 3412 section 6.8). */
record ScopedPdu(Octets contextEngine, Octets context, Pdu pdu) {
  static ScopedPdu read(BerReader source) throws MalformedException {
    BerReader in = source.copy().contents(BER.SEQUENCE);
    return new ScopedPdu(in.octetString(), in.octetString(), Pdu.read(in));
  }
}
