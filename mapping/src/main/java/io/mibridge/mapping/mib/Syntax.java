package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An object's type, with its textual conventions resolved.
 *
 * @param bits whether this is BITS, which travels as an OCTET STRING
 * @param conventions the named types that it derives from, nearest first, without their modules
 * @param displayHint the nearest DISPLAY-HINT, a format from {@code formats.txt}, or empty
 * @param ranges the allowed values of a number, or the allowed sizes of a string; empty for any
 * @param labels enumeration labels by value, or bit labels by position
 */
public record Syntax(
    WireType type,
    boolean bits,
    List<String> conventions,
    String displayHint,
    List<Range> ranges,
    SortedMap<Long, String> labels) {

  /** Both ends are included. */
  public record Range(BigInteger min, BigInteger max) {
    /** Every value of a numeric type, or every size of another. */
    public static Range of(WireType type) {
      return switch (type) {
        case INTEGER -> between(Integer.MIN_VALUE, Integer.MAX_VALUE);
        case COUNTER32, GAUGE32, TIME_TICKS -> between(0, 0xFFFF_FFFFL);
        case COUNTER64 ->
            new Range(BigInteger.ZERO, BigInteger.TWO.pow(64).subtract(BigInteger.ONE));
        case IP_ADDRESS -> between(4, 4);
        case OBJECT_IDENTIFIER -> between(2, Oid.MAX_LENGTH);
        case OCTET_STRING, OPAQUE -> between(0, 65_535);
      };
    }

    private static Range between(long min, long max) {
      return new Range(BigInteger.valueOf(min), BigInteger.valueOf(max));
    }

    public boolean contains(BigInteger value) {
      return min.compareTo(value) <= 0 && value.compareTo(max) <= 0;
    }

    @Override
    public String toString() {
      return min.equals(max) ? min.toString() : min + ".." + max;
    }
  }

  public boolean is(String convention) {
    return conventions.contains(convention);
  }

  public boolean isEnumeration() {
    return !bits && !labels.isEmpty();
  }

  /** The value or bit position that has a label. */
  public @Nullable Long valueOf(String label) {
    for (Map.Entry<Long, String> entry : labels.entrySet()) {
      if (entry.getValue().equals(label)) {
        return entry.getKey();
      }
    }
    return null;
  }

  /** Why a value may not be written, or null if it may. The reason never quotes a string. */
  public @Nullable String violation(SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number && type.isNumeric()) {
      BigInteger exact = Numbers.of(number);
      if (isEnumeration()) {
        return labels.containsKey(number.value())
            ? null
            : exact + " is not one of " + String.join(", ", labels.values());
      }
      if (!Range.of(type).contains(exact)) {
        return exact + " is outside " + Range.of(type);
      }
      return allows(exact) ? null : exact + " is outside " + describeRanges();
    }
    if (value instanceof SnmpValue.Binary binary && type.isOctets()) {
      int length = binary.octets().length();
      if (bits && !labels.values().containsAll(Bits.toLabels(this, binary.octets()))) {
        return "it sets a bit other than " + String.join(", ", labels.values());
      }
      return allows(length) ? null : "it has " + length + " octets, not " + describeRanges();
    }
    if (value instanceof SnmpValue.ObjectId id && type == WireType.OBJECT_IDENTIFIER) {
      Oid oid = id.oid();
      // BER packs the first two arcs into one number.
      boolean encodable =
          Range.of(type).contains(BigInteger.valueOf(oid.length()))
              && (oid.arc(0) == 2 || (oid.arc(0) < 2 && oid.arc(1) < 40));
      return encodable ? null : "'" + oid + "' is not an OID that SNMP can carry";
    }
    return "it is not of type " + type;
  }

  Syntax withDisplayHint(String hint) {
    return new Syntax(type, bits, conventions, hint, ranges, labels);
  }

  boolean allows(int size) {
    return allows(BigInteger.valueOf(size));
  }

  private boolean allows(BigInteger value) {
    return effectiveRanges().stream().anyMatch(range -> range.contains(value));
  }

  String describeRanges() {
    return effectiveRanges().stream().map(Range::toString).collect(Collectors.joining(" | "));
  }

  private List<Range> effectiveRanges() {
    return ranges.isEmpty() ? List.of(Range.of(type)) : ranges;
  }
}
