package io.mibridge.mapping.value;

import io.mibridge.mapping.smi.Octets;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The value of a leaf, or of an expression on its way to one. */
public sealed interface Value {
  /** The value as a list key spells it. */
  String text();

  /** The value as a number; null if it is not one. */
  default @Nullable BigDecimal number() {
    return null;
  }

  record Int(long value) implements Value {
    @Override
    public String text() {
      return Long.toString(value);
    }

    @Override
    public BigDecimal number() {
      return BigDecimal.valueOf(value);
    }
  }

  /** All 64 bits count. */
  record UInt(long value) implements Value {
    @Override
    public String text() {
      return Long.toUnsignedString(value);
    }

    @Override
    public BigDecimal number() {
      return value >= 0 ? BigDecimal.valueOf(value) : new BigDecimal(text());
    }
  }

  record Decimal(BigDecimal value) implements Value {
    public Decimal {
      value = value.stripTrailingZeros();
    }

    @Override
    public String text() {
      return value.toPlainString();
    }

    @Override
    public BigDecimal number() {
      return value;
    }
  }

  record Bool(boolean value) implements Value {
    @Override
    public String text() {
      return Boolean.toString(value);
    }
  }

  /** A string or an enumeration label. */
  record Text(String text) implements Value {}

  record Identity(String module, String name) implements Value {
    @Override
    public String text() {
      return name;
    }
  }

  record Bytes(Octets octets) implements Value {
    @Override
    public String text() {
      return Base64.getEncoder().encodeToString(octets.toArray());
    }
  }

  /** The members of a leaf-list. */
  record Many(List<Value> members) implements Value {
    @Override
    public String text() {
      return members.stream().map(Value::text).collect(Collectors.joining(" "));
    }
  }

  /** The simplest value that holds a number exactly. */
  static Value of(BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    // No 64-bit number has more than 20 digits; the check also keeps 1e999999 from being expanded.
    if (plain.scale() <= 0 && plain.precision() - (long) plain.scale() <= 20) {
      BigInteger whole = plain.toBigInteger();
      if (whole.bitLength() < Long.SIZE) {
        return new Int(whole.longValue());
      }
      if (whole.signum() > 0 && whole.bitLength() == Long.SIZE) {
        return new UInt(whole.longValue());
      }
    }
    return new Decimal(plain);
  }

  /** The number that a value is, or that its text spells in plain decimal; else null. */
  static @Nullable BigDecimal numberIn(Value value) {
    if (value instanceof Text text && text.text().matches("[-+]?\\d{1,40}(\\.\\d{1,40})?")) {
      return new BigDecimal(text.text());
    }
    return value.number();
  }

  /** The members of a leaf-list, or else the value alone. */
  static List<Value> membersOf(Value value) {
    return value instanceof Many many ? many.members() : List.of(value);
  }
}
