package io.mibridge.simulator;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.SnmpValue.NoValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.util.Set;
import org.snmp4j.asn1.BER;
import org.snmp4j.smi.AssignableFromByteArray;
import org.snmp4j.smi.Counter32;
import org.snmp4j.smi.Counter64;
import org.snmp4j.smi.Gauge32;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.IpAddress;
import org.snmp4j.smi.Null;
import org.snmp4j.smi.OID;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.Opaque;
import org.snmp4j.smi.TimeTicks;
import org.snmp4j.smi.Variable;
import org.snmp4j.smi.VariableBinding;

/** Converts between our values and SNMP4J's. */
public final class Snmp4jValues {
  private static final int UNKNOWN_TAG = 0x4F;

  private Snmp4jValues() {}

  public static OID oid(Oid oid) {
    return new OID(oid.toArray());
  }

  public static Oid oid(OID oid) {
    return Oid.of(oid.getValue());
  }

  public static VarBind varBind(VariableBinding binding) {
    return new VarBind(oid(binding.getOid()), value(binding.getVariable()));
  }

  public static VariableBinding binding(VarBind varBind, Set<Reply.Oddity> oddities) {
    SnmpValue value = varBind.value();
    return new VariableBinding(
        oid(varBind.oid()), value == NoValue.MALFORMED ? malformed(oddities) : variable(value));
  }

  static SnmpValue value(Variable variable) {
    for (WireType type : WireType.values()) {
      if (type.tag() == variable.getSyntax()) {
        return switch (type) {
          case OBJECT_IDENTIFIER -> new SnmpValue.ObjectId(oid((OID) variable));
          case OCTET_STRING, OPAQUE, IP_ADDRESS ->
              new SnmpValue.Binary(
                  type, Octets.of(((AssignableFromByteArray) variable).toByteArray()));
          default -> new SnmpValue.Numeric(type, variable.toLong());
        };
      }
    }
    return NoValue.NULL;
  }

  static Variable variable(SnmpValue value) {
    if (value instanceof SnmpValue.Numeric numeric) {
      return number(numeric.type(), numeric.value());
    }
    if (value instanceof SnmpValue.Binary binary) {
      byte[] bytes = binary.octets().toArray();
      return switch (binary.type()) {
        case OCTET_STRING -> new OctetString(bytes);
        case IP_ADDRESS ->
            bytes.length == 4 ? new IpAddress(bytes) : new Raw(binary.type().tag(), bytes);
        default -> new Opaque(bytes);
      };
    }
    if (value instanceof SnmpValue.ObjectId id) {
      return oid(id.oid());
    }
    return switch ((NoValue) value) {
      case NULL -> new Null();
      case NO_SUCH_OBJECT -> Null.noSuchObject;
      case NO_SUCH_INSTANCE -> Null.noSuchInstance;
      case END_OF_MIB_VIEW -> Null.endOfMibView;
      case MALFORMED -> malformed(Set.of());
    };
  }

  /** A number that its type cannot hold goes out as it is: tests mean it. */
  private static Variable number(WireType type, long value) {
    boolean fits =
        type == WireType.COUNTER64
            || (type == WireType.INTEGER ? value == (int) value : value >>> Integer.SIZE == 0);
    if (!fits) {
      return new Raw(type.tag(), BigInteger.valueOf(value).toByteArray());
    }
    return switch (type) {
      case COUNTER32 -> new Counter32(value);
      case GAUGE32 -> new Gauge32(value);
      case TIME_TICKS -> new TimeTicks(value);
      case COUNTER64 -> new Counter64(value);
      default -> new Integer32((int) value);
    };
  }

  private static Variable malformed(Set<Reply.Oddity> oddities) {
    if (oddities.contains(Reply.Oddity.MALFORMED_AS_EMPTY_INTEGER)) {
      return new Raw(WireType.INTEGER.tag(), new byte[0]);
    }
    if (oddities.contains(Reply.Oddity.MALFORMED_AS_EMPTY_OID)) {
      return new Raw(WireType.OBJECT_IDENTIFIER.tag(), new byte[0]);
    }
    boolean unknown = oddities.contains(Reply.Oddity.MALFORMED_AS_UNKNOWN_TAG);
    return new Raw(unknown ? UNKNOWN_TAG : WireType.COUNTER32.tag(), new byte[] {1, 2, 3, 4, 5});
  }

  /** Any bytes under any tag. */
  private static final class Raw extends OctetString {
    private static final long serialVersionUID = 1;

    private final int tag;

    Raw(int tag, byte[] content) {
      super(content);
      this.tag = tag;
    }

    @Override
    public void encodeBER(OutputStream out) throws IOException {
      BER.encodeString(out, (byte) tag, getValue());
    }

    @Override
    public Object clone() {
      return new Raw(tag, getValue());
    }
  }
}
