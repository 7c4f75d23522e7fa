package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.asn1.BEROutputStream;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.smi.OctetString;

/** A tag around SNMP4J values. It measures them once, where SNMP4J's PDU does at every level. */
final class Tlv implements BERSerializable {
  private final int tag;
  private final BERSerializable[] parts;
  private final int payloadLength;

  Tlv(int tag, BERSerializable... parts) {
    this.tag = tag;
    this.parts = parts;
    int length = 0;
    for (BERSerializable part : parts) {
      length += part.getBERLength();
    }
    this.payloadLength = length;
  }

  static Tlv sequence(BERSerializable... parts) {
    return new Tlv(BER.SEQUENCE, parts);
  }

  static OctetString string(Octets octets) {
    return new OctetString(octets.toArray());
  }

  /** Any bytes under any tag. */
  static BERSerializable raw(int tag, byte[] contents) {
    return new OctetString(contents) {
      @Override
      public void encodeBER(OutputStream out) throws IOException {
        BER.encodeString(out, (byte) tag, contents);
      }
    };
  }

  byte[] toBytes() {
    ByteBuffer buffer = ByteBuffer.allocate(getBERLength());
    try {
      encodeBER(new BEROutputStream(buffer));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return buffer.array();
  }

  @Override
  public int getBERLength() {
    return 1 + BER.getBERLengthOfLength(payloadLength) + payloadLength;
  }

  @Override
  public int getBERPayloadLength() {
    return payloadLength;
  }

  @Override
  public void encodeBER(OutputStream out) throws IOException {
    BER.encodeHeader(out, tag, payloadLength);
    for (BERSerializable part : parts) {
      part.encodeBER(out);
    }
  }

  @Override
  public void decodeBER(BERInputStream in) {
    throw new UnsupportedOperationException("received bytes go through BerReader");
  }
}
