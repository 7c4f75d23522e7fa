package io.mibridge.gateway.gnmi;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A reusable buffer of protobuf wire format, for fields numbered below 16. */
final class WireBuffer {
  private static final int LENGTH_DELIMITED = 2;

  private byte[] bytes;
  private int size;

  WireBuffer(int capacity) {
    bytes = new byte[capacity];
  }

  static int varintSize(long value) {
    return (Long.SIZE - Long.numberOfLeadingZeros(value | 1) + 6) / 7;
  }

  /** The size of a length-delimited field with this much in it. */
  static int fieldSize(int length) {
    return 1 + varintSize(length) + length;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  void number(int field, long value) {
    tagged(field << 3, value);
  }

  /** Starts a length-delimited field, whose content the caller writes next. */
  void begin(int field, int length) {
    tagged(field << 3 | LENGTH_DELIMITED, length);
  }

  void field(int field, byte[] content) {
    begin(field, content.length);
    raw(content);
  }

  void field(int field, String text) {
    field(field, text.getBytes(StandardCharsets.UTF_8));
  }

  void field(int field, WireBuffer content) {
    begin(field, content.size);
    raw(content);
  }

  void raw(byte[] content) {
    append(content, content.length);
  }

  void raw(WireBuffer content) {
    append(content.bytes, content.size);
  }

  byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  byte[] followedBy(WireBuffer rest) {
    byte[] both = Arrays.copyOf(bytes, size + rest.size);
    System.arraycopy(rest.bytes, 0, both, size, rest.size);
    return both;
  }

  private void append(byte[] content, int length) {
    reserve(length);
    System.arraycopy(content, 0, bytes, size, length);
    size += length;
  }

  /** A tag of one byte, and a varint. */
  private void tagged(int tag, long value) {
    reserve(11);
    byte[] out = bytes;
    int at = size;
    out[at++] = (byte) tag;
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      out[at++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    out[at++] = (byte) rest;
    size = at;
  }

  private void reserve(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(size + more, bytes.length * 2));
    }
  }
}
