package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.SnmpValue.Binary;
import io.mibridge.mapping.smi.SnmpValue.NoValue;
import io.mibridge.mapping.smi.SnmpValue.Numeric;
import io.mibridge.mapping.smi.SnmpValue.ObjectId;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.snmp4j.asn1.BER;

/** Decodes varbind lists so that a bad varbind costs only itself. One thread owns an instance. */
final class VarBindDecoder {
  /** Bytes in a typical varbind, to size the result. */
  private static final int TYPICAL_SIZE = 16;

  private static final int NAMES_KEPT = 1024;

  @SuppressWarnings("ArrayRecordComponent") // Never compared, and never changed.
  private record Name(byte[] encoded, Oid oid) {}

  private final int[] arcs = new int[Oid.MAX_LENGTH];
  private final @Nullable Name[] recent = new Name[NAMES_KEPT];
  private int malformed;

  /**
   * A varbind that does not decode keeps its place, with the value MALFORMED, and with an empty OID
   * if its name is the bad part.
   *
   * @throws MalformedException if it cannot be told where a varbind ends
   */
  List<VarBind> decode(BerReader list) throws MalformedException {
    BerReader in = list.copy();
    int listEnd = in.end();
    List<VarBind> varBinds = new ArrayList<>(in.remaining() / TYPICAL_SIZE + 1);
    malformed = 0;
    while (in.remaining() > 0) {
      in.expect(BER.SEQUENCE);
      int length = in.length();
      int next = in.position() + length;
      in.reset(in.position(), next);
      varBinds.add(varBind(in, varBinds.size()));
      in.reset(next, listEnd);
    }
    return varBinds;
  }

  /** How many varbinds of the last list were malformed. */
  int malformed() {
    return malformed;
  }

  Oid oid(BerReader in) throws MalformedException {
    in.expect(BER.OID);
    return in.oid(in.length(), arcs);
  }

  private VarBind varBind(BerReader in, int position) {
    Oid name = Oid.EMPTY;
    try {
      name = name(in, position);
      return new VarBind(name, value(in));
    } catch (MalformedException e) {
      malformed++;
      return new VarBind(name, NoValue.MALFORMED);
    }
  }

  /** Like devices give like replies, so a name is often the one that was last in its position. */
  private Oid name(BerReader in, int position) throws MalformedException {
    if (position >= NAMES_KEPT) {
      return oid(in);
    }
    Name last = recent[position];
    if (last != null && in.skipIfNext(last.encoded())) {
      return last.oid();
    }
    int from = in.position();
    Oid name = oid(in);
    recent[position] = new Name(Arrays.copyOfRange(in.array(), from, in.position()), name);
    return name;
  }

  private SnmpValue value(BerReader in) throws MalformedException {
    int tag = in.next();
    int length = in.length();
    if (length != in.remaining()) {
      throw new MalformedException("a value does not fill its varbind");
    }
    return switch (tag) {
      case 0x02 -> new Numeric(WireType.INTEGER, in.signed(length));
      case 0x04 -> new Binary(WireType.OCTET_STRING, in.octets(length));
      case 0x05 -> NoValue.NULL;
      case 0x06 -> new ObjectId(in.oid(length, arcs));
      case 0x40 -> new Binary(WireType.IP_ADDRESS, in.octets(length));
      case 0x41 -> new Numeric(WireType.COUNTER32, unsigned32(in, length));
      // 0x47 is UInteger32, which early SNMPv2 had beside Gauge32.
      case 0x42, 0x47 -> new Numeric(WireType.GAUGE32, unsigned32(in, length));
      case 0x43 -> new Numeric(WireType.TIME_TICKS, unsigned32(in, length));
      case 0x44 -> new Binary(WireType.OPAQUE, in.octets(length));
      case 0x46 -> new Numeric(WireType.COUNTER64, in.unsigned(length));
      case 0x80 -> NoValue.NO_SUCH_OBJECT;
      case 0x81 -> NoValue.NO_SUCH_INSTANCE;
      case 0x82 -> NoValue.END_OF_MIB_VIEW;
      default -> throw new MalformedException("a value has an unknown type");
    };
  }

  /** A value too wide for its type is kept whole: the mapping decides whether it can be used. */
  private static long unsigned32(BerReader in, int length) throws MalformedException {
    long value = in.unsigned(length);
    if (length > Integer.BYTES && length <= Long.BYTES) {
      int unused = Long.SIZE - Byte.SIZE * length;
      long signed = value << unused >> unused;
      if (signed < 0 && signed >= Integer.MIN_VALUE) {
        // The agent held 32 bits in a signed variable and extended its sign.
        return signed & 0xffff_ffffL;
      }
    }
    if (value < 0) {
      throw new MalformedException("a 32-bit value uses 64 bits");
    }
    return value;
  }
}
