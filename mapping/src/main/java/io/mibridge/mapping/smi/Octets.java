package io.mibridge.mapping.smi;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;

/** An immutable run of bytes. */
public final class Octets {
  public static final Octets EMPTY = new Octets(new byte[0]);

  private final byte[] bytes;

  private Octets(byte[] bytes) {
    this.bytes = bytes;
  }

  public static Octets of(byte[] bytes) {
    return new Octets(bytes.clone());
  }

  public static Octets copyOf(byte[] bytes, int from, int to) {
    return new Octets(Arrays.copyOfRange(bytes, from, to));
  }

  public static Octets utf8(String text) {
    return new Octets(text.getBytes(StandardCharsets.UTF_8));
  }

  public static Octets hex(String digits) {
    return new Octets(HexFormat.of().parseHex(digits));
  }

  public int length() {
    return bytes.length;
  }

  /** The byte at a position, from 0 to 255. */
  public int at(int position) {
    return Byte.toUnsignedInt(bytes[position]);
  }

  public Octets slice(int from, int to) {
    return copyOf(bytes, from, to);
  }

  public byte[] toArray() {
    return bytes.clone();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Octets octets && Arrays.equals(bytes, octets.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  /** Lower-case hex: bytes are never guessed to be text. */
  @Override
  public String toString() {
    return HexFormat.of().formatHex(bytes);
  }
}
