package io.mibridge.mapping.smi;

import java.util.Arrays;

/** An object identifier, or a piece of one such as a row index. Arcs are unsigned 32-bit. */
public final class Oid implements Comparable<Oid> {
  /** The most arcs that SNMP allows (RFC 2578 section 3.5). */
  public static final int MAX_LENGTH = 128;

  public static final Oid EMPTY = new Oid(new int[0]);

  /** The index of every scalar's only instance. */
  public static final Oid SCALAR_INDEX = new Oid(new int[] {0});

  /** sysUpTime.0, by which SNMP itself tells time. */
  public static final Oid SYS_UP_TIME = new Oid(new int[] {1, 3, 6, 1, 2, 1, 1, 3, 0});

  private final int[] arcs;

  /** Worked out when first needed. Threads may race to, and agree. */
  private int hash;

  private Oid(int[] arcs) {
    this.arcs = arcs;
  }

  public static Oid of(int... arcs) {
    return new Oid(arcs.clone());
  }

  public static Oid copyOf(int[] arcs, int from, int to) {
    return new Oid(Arrays.copyOfRange(arcs, from, to));
  }

  /**
   * Parses dotted decimal, with or without a leading dot.
   *
   * @throws IllegalArgumentException if the text is anything else
   */
  public static Oid parse(String text) {
    String dotted = text.startsWith(".") ? text.substring(1) : text;
    if (dotted.isEmpty()) {
      return EMPTY;
    }
    String[] parts = dotted.split("\\.", -1);
    int[] arcs = new int[parts.length];
    try {
      for (int i = 0; i < parts.length; i++) {
        arcs[i] = Integer.parseUnsignedInt(parts[i]);
      }
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("'" + text + "' is not a numeric OID", e);
    }
    return new Oid(arcs);
  }

  public int length() {
    return arcs.length;
  }

  public long arc(int position) {
    return Integer.toUnsignedLong(arcs[position]);
  }

  public int[] toArray() {
    return arcs.clone();
  }

  public boolean startsWith(Oid prefix) {
    int length = prefix.arcs.length;
    return arcs.length >= length && holdsAt(0, prefix.arcs);
  }

  /** Whether the arcs from {@code from} on are exactly {@code rest}. */
  public boolean continuesWith(int from, Oid rest) {
    return arcs.length - from == rest.arcs.length && holdsAt(from, rest.arcs);
  }

  /** For so few arcs, a loop is quicker than the call that Arrays.equals makes for a range. */
  private boolean holdsAt(int from, int[] part) {
    for (int i = part.length - 1; i >= 0; i--) {
      if (arcs[from + i] != part[i]) {
        return false;
      }
    }
    return true;
  }

  public Oid slice(int from, int to) {
    return copyOf(arcs, from, to);
  }

  public Oid suffix(int from) {
    return slice(from, arcs.length);
  }

  public Oid parent() {
    return slice(0, arcs.length - 1);
  }

  public Oid append(Oid rest) {
    if (rest.arcs.length == 0) {
      return this;
    }
    int[] joined = Arrays.copyOf(arcs, arcs.length + rest.arcs.length);
    System.arraycopy(rest.arcs, 0, joined, arcs.length, rest.arcs.length);
    return new Oid(joined);
  }

  public Oid append(long arc) {
    int[] joined = Arrays.copyOf(arcs, arcs.length + 1);
    joined[arcs.length] = (int) arc;
    return new Oid(joined);
  }

  @Override
  public int compareTo(Oid other) {
    int common = Math.min(arcs.length, other.arcs.length);
    for (int i = 0; i < common; i++) {
      if (arcs[i] != other.arcs[i]) {
        return Integer.compareUnsigned(arcs[i], other.arcs[i]);
      }
    }
    return arcs.length - other.arcs.length;
  }

  @Override
  public boolean equals(Object other) {
    return this == other || (other instanceof Oid oid && Arrays.equals(arcs, oid.arcs));
  }

  @Override
  public int hashCode() {
    if (hash == 0) {
      hash = Arrays.hashCode(arcs);
    }
    return hash;
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < arcs.length; i++) {
      text.append(i == 0 ? "" : ".").append(arc(i));
    }
    return text.toString();
  }
}
