package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.text.Nearest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/** BITS values to and from labels. Bit 0 is the first octet's highest (RFC 3417 section 8). */
public final class Bits {
  private static final int LIMIT = 65_535 * Byte.SIZE;

  private Bits() {}

  /** The bits that are set, in order. One with no label goes by its number. */
  public static List<String> toLabels(Syntax syntax, Octets octets) {
    List<String> labels = new ArrayList<>();
    for (int bit = 0; bit < octets.length() * Byte.SIZE; bit++) {
      if ((octets.at(bit / Byte.SIZE) & mask(bit)) != 0) {
        labels.add(syntax.labels().getOrDefault((long) bit, Integer.toString(bit)));
      }
    }
    return labels;
  }

  /**
   * A value long enough for every named bit, as RFC 3417 asks.
   *
   * @throws IllegalArgumentException for an unknown label
   */
  public static Octets fromLabels(Syntax syntax, Collection<String> labels) {
    long last = syntax.labels().isEmpty() ? -1 : syntax.labels().lastKey();
    byte[] bytes = new byte[last < 0 || last >= LIMIT ? 0 : (int) last / Byte.SIZE + 1];
    for (String label : labels) {
      int bit = position(syntax, label);
      if (bit / Byte.SIZE >= bytes.length) {
        bytes = Arrays.copyOf(bytes, bit / Byte.SIZE + 1);
      }
      bytes[bit / Byte.SIZE] |= (byte) mask(bit);
    }
    return Octets.of(bytes);
  }

  private static int position(Syntax syntax, String label) {
    Long named = syntax.valueOf(label);
    long bit = named != null ? named : label.matches("[0-9]{1,6}") ? Long.parseLong(label) : -1;
    if (bit < 0 || bit >= LIMIT) {
      throw new IllegalArgumentException(
          "there is no bit '" + label + "'" + Nearest.hint(label, syntax.labels().values()));
    }
    return (int) bit;
  }

  private static int mask(int bit) {
    return 0x80 >> (bit % Byte.SIZE);
  }
}
