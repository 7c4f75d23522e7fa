package io.mibridge.gateway.snmp.wire;

import org.snmp4j.asn1.BER;

/** A received PDU of any type but the SNMPv1 trap, with its varbinds not yet decoded. */
record Pdu(int type, int requestId, int errorStatus, int errorIndex, BerReader varBinds) {
  static final int GET = 0xa0;
  static final int GET_NEXT = 0xa1;
  static final int RESPONSE = 0xa2;
  static final int SET = 0xa3;
  static final int V1_TRAP = 0xa4;
  static final int GET_BULK = 0xa5;
  static final int INFORM = 0xa6;
  static final int TRAP = 0xa7;
  static final int REPORT = 0xa8;

  static Pdu read(BerReader source) throws MalformedException {
    BerReader in = source.copy();
    int type = in.next();
    BerReader body = in.contents();
    return new Pdu(type, body.int32(), body.int32(), body.int32(), body.contents(BER.SEQUENCE));
  }

  /** Reads no more than the id, so that even a damaged reply finds its request. */
  static int peekRequestId(BerReader source) throws MalformedException {
    BerReader in = source.copy();
    in.next();
    return in.availableContents().int32();
  }
}
