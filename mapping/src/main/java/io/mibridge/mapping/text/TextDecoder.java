package io.mibridge.mapping.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns a saved file's bytes into text with LF line ends, whatever editor saved it. */
public final class TextDecoder {
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextDecoder() {}

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
   *
   * @throws IllegalArgumentException naming the line, for any other encoding: a guess at a code
   *     page could silently change a password
   */
  public static String strict(byte[] bytes) {
    Charset charset = detect(bytes);
    ByteBuffer input = ByteBuffer.wrap(bytes);
    try {
      return normalise(charset.newDecoder().decode(input).toString());
    } catch (CharacterCodingException e) {
      String before = normalise(new String(bytes, 0, input.position(), charset));
      long line = before.chars().filter(c -> c == '\n').count() + 1;
      throw new IllegalArgumentException(
          "line " + line + " is not valid " + charset + "; save the file as UTF-8", e);
    }
  }

  /** As {@link #strict}, but reads anything else as Latin-1. For files whose prose is ignored. */
  public static String lenient(byte[] bytes) {
    try {
      return strict(bytes);
    } catch (IllegalArgumentException notUnicode) {
      Charset charset = detect(bytes);
      boolean wide = !charset.equals(StandardCharsets.UTF_8);
      int start = !wide && at(bytes, 0) == 0xEF && at(bytes, 1) == 0xBB ? 3 : 0;
      start = Math.min(start, bytes.length);
      return normalise(
          new String(
              bytes, start, bytes.length - start, wide ? charset : StandardCharsets.ISO_8859_1));
    }
  }

  private static Charset detect(byte[] bytes) {
    int first = at(bytes, 0);
    int second = at(bytes, 1);
    if (first == 0 && second == 0) {
      return Charset.forName("UTF-32BE");
    }
    if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
      boolean wider = at(bytes, 2) == 0 && at(bytes, 3) == 0;
      return wider ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    if ((first == 0xFE && second == 0xFF) || (first == 0 && second > 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static int at(byte[] bytes, int position) {
    return position < bytes.length ? Byte.toUnsignedInt(bytes[position]) : -1;
  }

  private static String normalise(String text) {
    String bare = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    return bare.indexOf('\r') < 0 ? bare : bare.replace("\r\n", "\n").replace('\r', '\n');
  }
}
