package io.mibridge.benchmark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.TimeUnit;
import org.snmp4j.PDU;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERInputStream;
import org.snmp4j.asn1.BEROutputStream;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.VariableBinding;

/**
 * Sends SNMPv2c traps from one agent's address, with its uptime: linkDown and linkUp for each port
 * in turn. They are encoded ahead, so that sending costs little but the system call.
 */
final class TrapSender {
  private static final String IF_ENTRY = "1.3.6.1.2.1.2.2.1.";
  private static final long TICK = TimeUnit.MILLISECONDS.toNanos(10);

  /** Holds the place of an uptime, which takes three bytes for an agent's first 23 hours. */
  private static final String STAMP = "@@@";

  private final DatagramChannel socket;
  private final InetSocketAddress agent;
  private final InetSocketAddress receiver;
  private final ByteBuffer get;
  private final ByteBuffer reply = ByteBuffer.allocate(256);
  private final ByteBuffer[] traps;
  private final int stampAt;
  private final long bootedAt;
  private int sent;

  TrapSender(String address, int ports, int receiverPort) throws IOException {
    String[] parts = address.split(":", 2);
    agent = new InetSocketAddress(parts[0], Integer.parseInt(parts[1]));
    receiver = new InetSocketAddress(InetAddress.getLoopbackAddress(), receiverPort);
    socket = DatagramChannel.open().bind(new InetSocketAddress(parts[0], 0));
    traps = new ByteBuffer[2 * ports];
    for (int i = 0; i < traps.length; i++) {
      traps[i] = link(i / 2 + 1, i % 2 == 1);
    }
    stampAt = StandardCharsets.ISO_8859_1.decode(traps[0]).toString().indexOf(STAMP);
    PDU request = new PDU();
    request.add(new VariableBinding(SnmpConstants.sysUpTime));
    get = encode(request);
    getUpTime();
    bootedAt = System.nanoTime() - decode(reply.flip()).get(0).getVariable().toLong() * TICK;
  }

  void sendNext() throws IOException {
    ByteBuffer trap = traps[sent++ % traps.length];
    long ticks = (System.nanoTime() - bootedAt) / TICK;
    trap.put(stampAt, (byte) (ticks >> 16)).putShort(stampAt + 1, (short) ticks);
    socket.send(trap.rewind(), receiver);
  }

  /** One round trip to the agent. */
  void getUpTime() throws IOException {
    socket.send(get.rewind(), agent);
    socket.receive(reply.clear());
  }

  private static ByteBuffer link(int port, boolean up) throws IOException {
    PDU trap = new PDU();
    trap.setType(PDU.TRAP);
    trap.add(
        new VariableBinding(SnmpConstants.sysUpTime, new TimeTicks(STAMP.charAt(0) * 0x10101)));
    trap.add(
        new VariableBinding(
            SnmpConstants.snmpTrapOID, up ? SnmpConstants.linkUp : SnmpConstants.linkDown));
    trap.add(new VariableBinding(new OID(IF_ENTRY + "1." + port), new Integer32(port)));
    trap.add(new VariableBinding(new OID(IF_ENTRY + "7." + port), new Integer32(1)));
    trap.add(new VariableBinding(new OID(IF_ENTRY + "8." + port), new Integer32(up ? 1 : 2)));
    return encode(trap);
  }

  private static ByteBuffer encode(PDU pdu) throws IOException {
    pdu.setRequestID(new Integer32(1));
    Integer32 version = new Integer32(SnmpConstants.version2c);
    OctetString community = new OctetString("public");
    BEROutputStream out = new BEROutputStream(ByteBuffer.allocateDirect(256));
    BER.encodeHeader(
        out, BER.SEQUENCE, version.getBERLength() + community.getBERLength() + pdu.getBERLength());
    version.encodeBER(out);
    community.encodeBER(out);
    pdu.encodeBER(out);
    return out.getBuffer().flip();
  }

  private static PDU decode(ByteBuffer message) throws IOException {
    BERInputStream in = new BERInputStream(message);
    BER.decodeHeader(in, new BER.MutableByte());
    new Integer32().decodeBER(in);
    new OctetString().decodeBER(in);
    PDU pdu = new PDU();
    pdu.decodeBER(in);
    return pdu;
  }
}
