package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.smi.Octets;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;

/** Makes what an agent could send, well or badly. */
final class Packets {
  static final UsmCrypto CRYPTO = new UsmCrypto(Rig.MASTER_KEYS);

  private Packets() {}

  /** Bytes that go out as they are, with no tag or length. */
  static BERSerializable verbatim(byte[] bytes) {
    return new OctetString() {
      @Override
      public int getBERLength() {
        return bytes.length;
      }

      @Override
      public void encodeBER(OutputStream out) throws IOException {
        out.write(bytes);
      }
    };
  }

  static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  static VariableBinding varBind(Object oid, Variable value) {
    return new VariableBinding(new OID(oid.toString()), value);
  }

  static Tlv pdu(int type, int id, BERSerializable... varBinds) {
    return new Tlv(
        type, new Integer32(id), new Integer32(0), new Integer32(0), Tlv.sequence(varBinds));
  }

  static Tlv response(int id) {
    return pdu(Pdu.RESPONSE, id, varBind(Fixtures.SYS_DESCR, new OctetString("scripted")));
  }

  static Tlv linkDown(int type, int id, BERSerializable... more) {
    BERSerializable[] varBinds = new BERSerializable[more.length + 2];
    varBinds[0] = varBind("1.3.6.1.2.1.1.3.0", new TimeTicks(id));
    varBinds[1] = varBind("1.3.6.1.6.3.1.1.4.1.0", new OID(Fixtures.LINK_DOWN.toString()));
    System.arraycopy(more, 0, varBinds, 2, more.length);
    return pdu(type, id, varBinds);
  }

  static byte[] v2c(String community, Tlv pdu) {
    return MessageWriter.community(1, Octets.utf8(community), pdu);
  }

  /** One life of an SNMPv3 engine, frozen at one time. */
  record Engine(Credentials.Usm user, Octets id, int boots, int time) {
    Engine at(int newBoots, int newTime) {
      return new Engine(user, id, newBoots, newTime);
    }

    Engine as(Credentials.Usm newUser) {
      return new Engine(newUser, id, boots, time);
    }

    byte[] seal(int messageId, SecurityLevel level, boolean reportable, Tlv pdu) {
      UsmHeader header =
          new UsmHeader(messageId, level, reportable, id, boots, time, Octets.utf8(user.user()));
      return CRYPTO.seal(
          header, CRYPTO.keys(user, id), MessageWriter.scoped(id, Octets.EMPTY, pdu));
    }

    byte[] trap(int number, BERSerializable... more) {
      return seal(number, SecurityLevel.of(user), false, linkDown(Pdu.TRAP, number, more));
    }

    byte[] respond(byte[] request) throws MalformedException {
      Tlv pdu = response(open(request).requestId());
      return seal(header(request).messageId(), SecurityLevel.of(user), false, pdu);
    }

    /** Its request id is unrelated, as it is when the request was encrypted. */
    byte[] report(byte[] request, SecurityLevel level, UsmReport report) throws MalformedException {
      Tlv pdu = PduWriter.report(Integer.MAX_VALUE, report.varBind(1));
      return seal(header(request).messageId(), level, false, pdu);
    }

    Pdu open(byte[] message) throws MalformedException {
      Message.Usm read = (Message.Usm) Message.read(message, message.length);
      return CRYPTO.open(read, CRYPTO.keys(user, id)).pdu();
    }
  }

  static UsmHeader header(byte[] message) throws MalformedException {
    return ((Message.Usm) Message.read(message, message.length)).header();
  }

  static Pdu communityPdu(byte[] message) throws MalformedException {
    return Pdu.read(((Message.Community) Message.read(message, message.length)).pdu());
  }
}
