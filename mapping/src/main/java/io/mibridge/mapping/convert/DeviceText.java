package io.mibridge.mapping.convert;

import io.mibridge.mapping.smi.Octets;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Text as devices send it. */
final class DeviceText {
  private DeviceText() {}

  /** Without trailing NULs; as UTF-8 if it is valid, and else in the device's charset. */
  static String decode(Octets octets, Charset fallback) {
    byte[] bytes = octets.toArray();
    int length = bytes.length;
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    String text = new String(bytes, 0, length, StandardCharsets.UTF_8);
    if (text.indexOf('\uFFFD') < 0) {
      return text;
    }
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, 0, length))
          .toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, 0, length, fallback);
    }
  }
}
