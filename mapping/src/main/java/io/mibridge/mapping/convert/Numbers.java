package io.mibridge.mapping.convert;

import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Numbers to and from the wire. */
final class Numbers {
  private Numbers() {}

  /** Any numeric type, or decimal digits that an agent sent as text. */
  static @Nullable Value read(SnmpValue raw) {
    if (raw instanceof SnmpValue.Numeric number) {
      boolean unsigned =
          number.type() == WireType.COUNTER64
              || (number.type() != WireType.INTEGER && number.value() >= 0);
      return unsigned ? new Value.UInt(number.value()) : new Value.Int(number.value());
    }
    if (raw instanceof SnmpValue.Binary binary && binary.type() == WireType.OCTET_STRING) {
      BigDecimal number = Value.numberIn(new Value.Text(ValueText.text(binary.octets())));
      Value whole = number == null ? null : Value.of(number);
      return whole instanceof Value.Decimal ? null : whole;
    }
    return null;
  }

  /** The 64 bits of a whole number. */
  static long bits(Value whole) {
    return whole instanceof Value.UInt unsigned ? unsigned.value() : ((Value.Int) whole).value();
  }

  static SnmpValue write(WireType type, Value value) {
    BigDecimal number = Value.numberIn(value);
    Value whole = number == null ? null : Value.of(number);
    if (whole == null || whole instanceof Value.Decimal) {
      throw new IllegalArgumentException("'" + value.text() + "' is not a whole number");
    }
    boolean counter64 = type == WireType.COUNTER64;
    if (whole instanceof Value.UInt ? !counter64 : counter64 && bits(whole) < 0) {
      throw new IllegalArgumentException(value.text() + " is out of range");
    }
    return new SnmpValue.Numeric(type, bits(whole));
  }
}
