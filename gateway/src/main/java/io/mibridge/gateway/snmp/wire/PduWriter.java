package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Request;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.List;
import org.snmp4j.asn1.BER;
import org.snmp4j.asn1.BERSerializable;
import org.snmp4j.smi.Counter32;
import org.snmp4j.smi.Counter64;
import org.snmp4j.smi.Gauge32;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.TimeTicks;

/** Builds PDUs. What SNMP cannot carry is an IllegalArgumentException, never another value. */
final class PduWriter {
  private static final Null NO_VALUE = new Null();

  private PduWriter() {}

  static Tlv request(Request request, int id) {
    if (request instanceof Request.GetBulk bulk) {
      return pdu(Pdu.GET_BULK, id, bulk.nonRepeaters(), bulk.repetitions(), names(bulk.oids()));
    }
    if (request instanceof Request.Get get) {
      return pdu(Pdu.GET, id, 0, 0, names(get.oids()));
    }
    if (request instanceof Request.GetNext next) {
      return pdu(Pdu.GET_NEXT, id, 0, 0, names(next.oids()));
    }
    return pdu(Pdu.SET, id, 0, 0, varBinds(((Request.Set) request).varBinds()));
  }

  /** The response to an inform, which repeats its varbinds (RFC 3416 section 4.2.7). */
  static Tlv acknowledgement(Pdu inform) {
    BERSerializable varBinds = Tlv.raw(BER.SEQUENCE, inform.varBinds().rest());
    return pdu(Pdu.RESPONSE, inform.requestId(), 0, 0, varBinds);
  }

  static Tlv report(int id, VarBind counter) {
    return pdu(Pdu.REPORT, id, 0, 0, varBinds(List.of(counter)));
  }

  private static Tlv pdu(int type, int id, int second, int third, BERSerializable varBinds) {
    return new Tlv(type, new Integer32(id), new Integer32(second), new Integer32(third), varBinds);
  }

  private static Tlv names(List<Oid> oids) {
    BERSerializable[] list = new BERSerializable[oids.size()];
    for (int i = 0; i < list.length; i++) {
      list[i] = Tlv.sequence(oid(oids.get(i)), NO_VALUE);
    }
    return Tlv.sequence(list);
  }

  private static Tlv varBinds(List<VarBind> varBinds) {
    return Tlv.sequence(
        varBinds.stream()
            .map(varBind -> Tlv.sequence(oid(varBind.oid()), value(varBind.value())))
            .toArray(BERSerializable[]::new));
  }

  private static OID oid(Oid oid) {
    if (oid.length() < 2
        || oid.length() > Oid.MAX_LENGTH
        || oid.arc(0) > 2
        || oid.arc(1) > (oid.arc(0) < 2 ? 39 : 0xffff_ffffL - 80)) {
      throw new IllegalArgumentException("'" + oid + "' is not an OID that SNMP can carry");
    }
    return new OID(oid.toArray());
  }

  private static BERSerializable value(SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number) {
      return number(number);
    }
    if (value instanceof SnmpValue.Binary binary) {
      return Tlv.raw(binary.type().tag(), binary.octets().toArray());
    }
    if (value instanceof SnmpValue.ObjectId id) {
      return oid(id.oid());
    }
    if (value == SnmpValue.NoValue.NULL) {
      return NO_VALUE;
    }
    throw new IllegalArgumentException(value + " is not a value to set");
  }

  private static BERSerializable number(SnmpValue.Numeric number) {
    return switch (number.type()) {
      case INTEGER -> new Integer32((int) within(number, Integer.MIN_VALUE, Integer.MAX_VALUE));
      case COUNTER32 -> new Counter32(within(number, 0, 0xffff_ffffL));
      case GAUGE32 -> new Gauge32(within(number, 0, 0xffff_ffffL));
      case TIME_TICKS -> new TimeTicks(within(number, 0, 0xffff_ffffL));
      case COUNTER64 -> new Counter64(number.value());
      default -> throw new IllegalArgumentException(number.type() + " is not a type of number");
    };
  }

  private static long within(SnmpValue.Numeric number, long least, long most) {
    if (number.value() < least || number.value() > most) {
      throw new IllegalArgumentException(number.value() + " does not fit " + number.type());
    }
    return number.value();
  }
}
