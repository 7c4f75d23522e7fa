package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Octets;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The DISPLAY-HINT of a string (RFC 2579 section 3.1), in both directions. */
final class DisplayHint {
  private static final Pattern FIELD = Pattern.compile("(\\*)?([0-9]{1,9})([xdoat])([^0-9*])?");
  private static final int WIDEST_NUMBER = 64;
  private static final int MOST_REPEATS = 255;
  private static final int LONGEST_VALUE = 65_535;

  /** Separator and terminator are one character or empty. */
  private record Field(
      boolean repeats, int length, char format, String separator, String terminator) {
    boolean isText() {
      return format == 'a' || format == 't';
    }

    int radix() {
      return format == 'x' ? 16 : format == 'o' ? 8 : 10;
    }
  }

  private final String source;
  private final List<Field> fields;

  private DisplayHint(String source, List<Field> fields) {
    this.source = source;
    this.fields = fields;
  }

  /** Null if the text is no valid hint. */
  static @Nullable DisplayHint parse(String hint) {
    List<Field> fields = new ArrayList<>();
    Matcher matcher = FIELD.matcher(hint);
    for (int at = 0; at < hint.length(); ) {
      if (!matcher.region(at, hint.length()).lookingAt()) {
        return null;
      }
      at = matcher.end();
      boolean repeats = matcher.group(1) != null;
      String separator = matcher.group(4) == null ? "" : matcher.group(4);
      boolean terminated =
          repeats
              && !separator.isEmpty()
              && at < hint.length()
              && "0123456789*".indexOf(hint.charAt(at)) < 0;
      String terminator = terminated ? hint.substring(at, ++at) : "";
      Field field =
          new Field(
              repeats,
              Integer.parseInt(matcher.group(2)),
              matcher.group(3).charAt(0),
              separator,
              terminator);
      if (!field.isText() && field.length() > WIDEST_NUMBER && field.format() != 'x') {
        return null;
      }
      fields.add(field);
    }
    // The last field repeats, so it must take octets.
    return fields.isEmpty() || fields.get(fields.size() - 1).length() == 0
        ? null
        : new DisplayHint(hint, fields);
  }

  boolean isText() {
    return fields.stream().allMatch(f -> f.isText() && !f.repeats() && f.separator().isEmpty());
  }

  /** Null if the text would not read back as the same octets. */
  @Nullable String write(Octets octets) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    for (int i = 0; at < octets.length(); i++) {
      Field field = field(i);
      int count = field.repeats() ? octets.at(at++) : 1;
      for (int n = 1; n <= count && at < octets.length(); n++) {
        int end = (int) Math.min(octets.length(), (long) at + field.length());
        text.append(piece(field, octets.slice(at, end)));
        at = end;
        if (at < octets.length() && (n < count || field.terminator().isEmpty())) {
          text.append(field.separator());
        }
      }
      text.append(at < octets.length() ? field.terminator() : "");
    }
    String written = text.toString();
    return Objects.equals(octets, new Reader(written).all()) ? written : null;
  }

  Octets read(String text) {
    Octets octets = new Reader(text).all();
    if (octets == null) {
      throw new IllegalArgumentException("the text does not fit the format \"" + source + "\"");
    }
    return octets;
  }

  private Field field(int position) {
    return fields.get(Math.min(position, fields.size() - 1));
  }

  private static String piece(Field field, Octets octets) {
    if (field.isText()) {
      return ValueText.text(octets);
    }
    // Hex keeps its leading zeros, as people write MAC addresses.
    return field.format() == 'x' || octets.length() == 0
        ? octets.toString()
        : new BigInteger(1, octets.toArray()).toString(field.radix());
  }

  private final class Reader {
    private final String text;
    private int at;

    Reader(String text) {
      this.text = text;
    }

    @Nullable Octets all() {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      for (int i = 0; at < text.length(); i++) {
        int before = at;
        Field field = field(i);
        boolean fits = field.repeats() ? repeated(field, out) : single(field, out);
        if (!fits || out.size() > LONGEST_VALUE || (at == before && i >= fields.size())) {
          return null;
        }
      }
      return Octets.of(out.toByteArray());
    }

    private boolean single(Field field, ByteArrayOutputStream out) {
      return piece(field, out)
          && (at == text.length() || field.separator().isEmpty() || take(field.separator()));
    }

    private boolean repeated(Field field, ByteArrayOutputStream out) {
      ByteArrayOutputStream pieces = new ByteArrayOutputStream();
      int count = 0;
      while (at < text.length() && !take(field.terminator())) {
        if (++count > MOST_REPEATS || !piece(field, pieces)) {
          return false;
        }
        take(field.separator());
      }
      out.write(count);
      out.writeBytes(pieces.toByteArray());
      return true;
    }

    private boolean take(String sign) {
      boolean found = !sign.isEmpty() && text.startsWith(sign, at);
      at += found ? sign.length() : 0;
      return found;
    }

    private boolean piece(Field field, ByteArrayOutputStream out) {
      return field.length() == 0 || (field.isText() ? characters(field, out) : number(field, out));
    }

    private boolean characters(Field field, ByteArrayOutputStream out) {
      int size = 0;
      while (at < text.length()
          && (field.separator() + field.terminator()).indexOf(text.charAt(at)) < 0) {
        int next = text.offsetByCodePoints(at, 1);
        byte[] bytes = text.substring(at, next).getBytes(StandardCharsets.UTF_8);
        if (size + bytes.length > field.length()) {
          break;
        }
        out.writeBytes(bytes);
        size += bytes.length;
        at = next;
      }
      return true;
    }

    private boolean number(Field field, ByteArrayOutputStream out) {
      boolean hex = field.format() == 'x';
      int start = at;
      long most = (hex ? 2L : 3L) * field.length();
      while (at < text.length()
          && at - start < most
          && text.charAt(at) < 0x80
          && Character.digit(text.charAt(at), field.radix()) >= 0) {
        at++;
      }
      String digits = text.substring(start, at);
      if (digits.isEmpty()) {
        return false;
      }
      // The last field may be short of octets; elsewhere short hex only lacks its leading zeros.
      boolean cutShort = at == text.length() && digits.length() % 2 == 0;
      if (hex && (cutShort || field.length() > WIDEST_NUMBER || digits.length() == most)) {
        out.writeBytes(Octets.hex(digits.length() % 2 == 0 ? digits : "0" + digits).toArray());
        return true;
      }
      BigInteger value = new BigInteger(digits, field.radix());
      for (int i = field.length() - 1; i >= 0; i--) {
        out.write(value.shiftRight(i * Byte.SIZE).intValue());
      }
      return value.bitLength() <= field.length() * Byte.SIZE;
    }
  }
}
