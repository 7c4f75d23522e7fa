package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.WireType;
import java.math.BigInteger;
import java.util.List;
import java.util.SortedMap;

/**
 * An object's type, with its textual conventions resolved.
 *
 * @param bits whether this is BITS, which travels as an OCTET STRING
 * @param conventions the named types that it derives from, nearest first, without their modules
 * @param displayHint the nearest DISPLAY-HINT, or empty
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
  public record Range(BigInteger min, BigInteger max) {}

  public boolean is(String convention) {
    return conventions.contains(convention);
  }

  public boolean isEnumeration() {
    return !bits && !labels.isEmpty();
  }
}
