package io.mibridge.simulator.recording;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.util.regex.Pattern;

/**
 * Strict parsers for the pieces of a recording. Each throws IllegalArgumentException with a message
 * that does not quote the value, since a recording may hold secrets.
 */
final class Values {
  private static final Pattern HEX_SEPARATORS = Pattern.compile("[\\s:]");
  private static final long MAX_UNSIGNED = 0xFFFF_FFFFL;

  private Values() {}

  static Oid oid(String text) {
    try {
      return sendable(Oid.parse(text.strip()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("not a valid numeric OID", e);
    }
  }

  /** Refuses an OID that BER cannot carry. */
  static Oid sendable(Oid oid) {
    if (oid.length() < 2
        || oid.length() > Oid.MAX_LENGTH
        || oid.arc(0) > 2
        || (oid.arc(0) < 2 && oid.arc(1) > 39)) {
      throw new IllegalArgumentException("not an OID that SNMP can carry");
    }
    return oid;
  }

  static SnmpValue number(WireType type, String text) {
    long value;
    try {
      String digits = text.strip();
      value = type == WireType.COUNTER64 ? Long.parseUnsignedLong(digits) : Long.parseLong(digits);
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("the value is not a number of type " + type, e);
    }
    // Real agents send unsigned numbers as INTEGER, so that is kept as it was recorded.
    long min = type == WireType.INTEGER ? Integer.MIN_VALUE : 0;
    if (type != WireType.COUNTER64 && (value < min || value > MAX_UNSIGNED)) {
      throw new IllegalArgumentException("the value does not fit " + type);
    }
    return new SnmpValue.Numeric(type, value);
  }

  static Octets hex(String text) {
    try {
      return Octets.hex(HEX_SEPARATORS.matcher(text).replaceAll(""));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("the value is not valid hex", e);
    }
  }

  static SnmpValue ipAddress(String text) {
    String[] parts = text.strip().split("\\.", -1);
    byte[] bytes = new byte[4];
    for (int i = 0; i < bytes.length; i++) {
      if (parts.length != 4 || !parts[i].matches("\\d{1,3}") || Integer.parseInt(parts[i]) > 255) {
        throw new IllegalArgumentException("the value is not an IPv4 address");
      }
      bytes[i] = (byte) Integer.parseInt(parts[i]);
    }
    return new SnmpValue.Binary(WireType.IP_ADDRESS, Octets.of(bytes));
  }
}
