package io.mibridge.mapping.convert;

import io.mibridge.mapping.mib.ValueText;
import io.mibridge.mapping.smi.Octets;
import java.nio.charset.Charset;
import java.util.stream.IntStream;

/** Text as devices send it. */
final class DeviceText {
  private static final char CONTROL_PICTURES = 0x2400;
  private static final char REPLACEMENT = 0xFFFD;

  private DeviceText() {}

  /**
   * Without trailing NULs; as UTF-8 if it is valid, and else in the device's charset. A YANG string
   * has no room for most control characters, so each becomes its Unicode picture, such as ␛.
   */
  static String decode(Octets octets, Charset fallback) {
    String text = ValueText.text(octets, fallback);
    char[] shown = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' ? c != '\t' && c != '\n' && c != '\r' : c > REPLACEMENT) {
        shown = shown == null ? text.toCharArray() : shown;
        shown[i] = c < ' ' ? (char) (CONTROL_PICTURES + c) : REPLACEMENT;
      }
    }
    return shown == null ? text : new String(shown);
  }

  /** Whether these are visible ASCII characters and spaces, with at most one NUL after them. */
  static boolean isPrintable(Octets octets) {
    int length = octets.length();
    int end = length > 1 && octets.at(length - 1) == 0 ? length - 1 : length;
    return IntStream.range(0, end).map(octets::at).allMatch(octet -> octet >= ' ' && octet <= '~');
  }
}
