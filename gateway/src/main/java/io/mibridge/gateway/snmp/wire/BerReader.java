package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import java.util.Arrays;
import org.snmp4j.asn1.BER;

/**
 * Reads BER from a range of an array. It is lenient about form, such as padding and needless
 * long-form lengths, and strict about bounds: it never reads outside its range.
 */
final class BerReader {
  private static final long MAX_ARC = 0xffff_ffffL;

  private final byte[] bytes;
  private int position;
  private int end;

  BerReader(byte[] bytes, int from, int to) {
    this.bytes = bytes;
    this.position = from;
    this.end = to;
  }

  byte[] array() {
    return bytes;
  }

  int position() {
    return position;
  }

  int end() {
    return end;
  }

  int remaining() {
    return end - position;
  }

  BerReader copy() {
    return new BerReader(bytes, position, end);
  }

  /** Moves to another range of the same array, which the caller has already checked. */
  void reset(int from, int to) {
    position = from;
    end = to;
  }

  /** Reads one byte, from 0 to 255. */
  int next() throws MalformedException {
    if (position >= end) {
      throw new MalformedException("it ends too early");
    }
    return bytes[position++] & 0xff;
  }

  boolean skipIfNext(byte[] expected) {
    int stop = position + expected.length;
    boolean isNext =
        stop <= end && Arrays.equals(bytes, position, stop, expected, 0, expected.length);
    position = isNext ? stop : position;
    return isNext;
  }

  void expect(int tag) throws MalformedException {
    if (next() != tag) {
      throw new MalformedException("a field has the wrong type");
    }
  }

  /** Reads a length, whose contents are then known to lie in range. */
  int length() throws MalformedException {
    int length = claimedLength();
    if (length > remaining()) {
      throw new MalformedException("a length runs past the end");
    }
    return length;
  }

  /** Reads a length and returns a reader of the contents, which this one skips. */
  BerReader contents() throws MalformedException {
    return take(length());
  }

  BerReader contents(int tag) throws MalformedException {
    expect(tag);
    return contents();
  }

  /** Like {@link #contents()}, but gives what is left of a datagram that was cut short. */
  BerReader availableContents() throws MalformedException {
    int length = claimedLength();
    return take(Math.min(length, remaining()));
  }

  Octets octetString() throws MalformedException {
    expect(BER.OCTETSTRING);
    return octets(length());
  }

  /** An INTEGER of a header. One with no bytes is 0, and one sent as unsigned keeps its bits. */
  int int32() throws MalformedException {
    expect(BER.INTEGER);
    int length = length();
    long value = length == 0 ? 0 : signed(length);
    if (value < Integer.MIN_VALUE || value > 0xffff_ffffL) {
      throw new MalformedException("a header field is wider than 32 bits");
    }
    return (int) value;
  }

  Octets octets(int length) {
    position += length;
    return Octets.copyOf(bytes, position - length, position);
  }

  byte[] rest() {
    return Arrays.copyOfRange(bytes, position, end);
  }

  long signed(int length) throws MalformedException {
    requireDigits(length);
    int stop = position + length;
    long value = bytes[position++];
    while (position < stop) {
      if (value != (value << 8) >> 8) {
        throw new MalformedException("a number is wider than 64 bits");
      }
      value = value << 8 | (bytes[position++] & 0xff);
    }
    return value;
  }

  /** All 64 bits. A set top bit is a digit, since agents forget the zero that should precede it. */
  long unsigned(int length) throws MalformedException {
    requireDigits(length);
    int stop = position + length;
    long value = 0;
    while (position < stop) {
      if (value >>> 56 != 0) {
        throw new MalformedException("a number is wider than 64 bits");
      }
      value = value << 8 | (bytes[position++] & 0xff);
    }
    return value;
  }

  /** Reads the contents of an OID, using scratch space of {@link Oid#MAX_LENGTH} arcs. */
  Oid oid(int length, int[] arcs) throws MalformedException {
    int stop = position + length;
    if (length == 0 || bytes[stop - 1] < 0) {
      throw new MalformedException("an OID is empty or unfinished");
    }
    // The first number holds two arcs (X.690 section 8.19.4).
    long first = base128();
    arcs[0] = (int) Math.min(first / 40, 2);
    arcs[1] = (int) (first - 40L * arcs[0]);
    int count = 2;
    while (position < stop) {
      if (count == Oid.MAX_LENGTH) {
        throw new MalformedException("an OID has more than " + Oid.MAX_LENGTH + " arcs");
      }
      arcs[count++] = bytes[position] >= 0 ? bytes[position++] : (int) base128();
    }
    return Oid.copyOf(arcs, 0, count);
  }

  // Stays in range because the OID's last byte is known to end a number.
  private long base128() throws MalformedException {
    long value = 0;
    byte digit;
    do {
      digit = bytes[position++];
      value = value << 7 | (digit & 0x7f);
      if (value > MAX_ARC) {
        throw new MalformedException("an OID arc is wider than 32 bits");
      }
    } while (digit < 0);
    return value;
  }

  private int claimedLength() throws MalformedException {
    int first = next();
    if (first < 0x80) {
      return first;
    }
    if (first == 0x80) {
      throw new MalformedException("a length is indefinite");
    }
    int length = 0;
    for (int digits = first & 0x7f; digits > 0; digits--) {
      length = length << 8 | next();
      if (length > 0xffff) {
        throw new MalformedException("a length exceeds any datagram");
      }
    }
    return length;
  }

  private BerReader take(int length) {
    position += length;
    return new BerReader(bytes, position - length, position);
  }

  private static void requireDigits(int length) throws MalformedException {
    if (length == 0) {
      throw new MalformedException("a number has no bytes");
    }
  }
}
