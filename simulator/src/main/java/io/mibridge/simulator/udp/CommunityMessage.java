package io.mibridge.simulator.udp;

import io.mibridge.simulator.Reply;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.snmp4j.PDU;
import org.snmp4j.PDUv1;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.asn1.BEROutputStream;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OctetString;

/** An SNMPv1 or v2c message. */
record CommunityMessage(boolean v1, String community, PDU pdu) {
  /** Null for a message of another version. */
  static @Nullable CommunityMessage decode(byte[] datagram) throws IOException {
    try (BERInputStream in = new BERInputStream(ByteBuffer.wrap(datagram))) {
      BER.decodeHeader(in, new BER.MutableByte());
      int version = BER.decodeInteger(in, new BER.MutableByte());
      if (version != SnmpConstants.version1 && version != SnmpConstants.version2c) {
        return null;
      }
      byte[] community = BER.decodeString(in, new BER.MutableByte());
      boolean v1 = version == SnmpConstants.version1;
      PDU pdu = v1 ? new PDUv1() : new PDU();
      pdu.decodeBER(in);
      return new CommunityMessage(v1, new String(community, StandardCharsets.UTF_8), pdu);
    }
  }

  CommunityMessage response(Reply reply) {
    boolean padded = reply.oddities().contains(Reply.Oddity.PADDED_REQUEST_ID);
    PDU response = Pdus.response(reply, padded ? new PaddedPdu() : new PDU());
    boolean wrong = reply.oddities().contains(Reply.Oddity.WRONG_REQUEST_ID);
    int id = pdu.getRequestID().getValue() ^ (wrong ? 0x4000_0000 : 0);
    response.setRequestID(padded ? new Padded(id) : new Integer32(id));
    return new CommunityMessage(v1, community, response);
  }

  byte[] encode() {
    Integer32 version = new Integer32(v1 ? SnmpConstants.version1 : SnmpConstants.version2c);
    OctetString name = new OctetString(community.getBytes(StandardCharsets.UTF_8));
    int length = version.getBERLength() + name.getBERLength() + pdu.getBERLength();
    ByteBuffer buffer = ByteBuffer.allocate(1 + BER.getBERLengthOfLength(length) + length);
    try (BEROutputStream out = new BEROutputStream(buffer)) {
      BER.encodeHeader(out, BER.SEQUENCE, length);
      version.encodeBER(out);
      name.encodeBER(out);
      pdu.encodeBER(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return buffer.array();
  }

  /** SNMP4J works out the length of a request id from its value, whatever its class. */
  private static final class PaddedPdu extends PDU {
    private static final long serialVersionUID = 1;

    @Override
    protected int getBERPayloadLengthPDU() {
      int shortest = new Integer32(getRequestID().getValue()).getBERLength();
      return super.getBERPayloadLengthPDU() - shortest + getRequestID().getBERLength();
    }
  }

  /** An INTEGER that always takes five bytes. */
  private static final class Padded extends Integer32 {
    private static final long serialVersionUID = 1;

    Padded(int value) {
      super(value);
    }

    @Override
    public int getBERLength() {
      return 7;
    }

    @Override
    public void encodeBER(OutputStream out) throws IOException {
      byte[] content =
          ByteBuffer.allocate(5).put((byte) (getValue() >> 31)).putInt(getValue()).array();
      BER.encodeString(out, BER.INTEGER, content);
    }
  }
}
