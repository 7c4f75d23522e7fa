package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.List;

/** How many bytes things take on the wire, so that size limits also hold with no wire. */
final class BerSize {
  /** A v2c message with a short community and no varbinds. */
  static final int HEADER = 36;

  private BerSize() {}

  static int message(List<VarBind> varBinds) {
    return HEADER + varBinds.stream().mapToInt(BerSize::of).sum();
  }

  static int of(VarBind varBind) {
    return framed(framed(oid(varBind.oid())) + framed(content(varBind.value())));
  }

  private static int content(SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number) {
      long bits = number.value();
      if (bits < 0 && number.type() == WireType.COUNTER64) {
        return 9;
      }
      return (Long.SIZE - Long.numberOfLeadingZeros(bits < 0 ? ~bits : bits)) / 8 + 1;
    }
    if (value instanceof SnmpValue.Binary binary) {
      return binary.octets().length();
    }
    return value instanceof SnmpValue.ObjectId id ? oid(id.oid()) : 0;
  }

  private static int oid(Oid oid) {
    int size = 1;
    for (int i = 2; i < oid.length(); i++) {
      size += (Long.SIZE - Long.numberOfLeadingZeros(oid.arc(i) | 1) + 6) / 7;
    }
    return size;
  }

  private static int framed(int content) {
    return content + (content < 128 ? 2 : content < 256 ? 3 : 4);
  }
}
