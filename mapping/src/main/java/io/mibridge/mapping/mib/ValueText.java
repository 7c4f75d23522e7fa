package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Values to and from text, by their declared syntax and never by their bytes.
 *
 * <p>{@code parse} undoes {@code format} exactly, but for two things: text loses trailing NULs and
 * comes back as UTF-8, and BITS come back at the length that their labels need. Octets that do not
 * fit their format are written as {@code 0a:ff}, or as {@code 0x0aff} where the format would read
 * the former as something else.
 */
public final class ValueText {
  private static final String RAW = "0x";
  private static final Pattern RAW_HEX = Pattern.compile("0x\\p{XDigit}++");

  private ValueText() {}

  /** Null if the agent sent no value, or one of another kind than the syntax. */
  public static @Nullable String format(Syntax syntax, SnmpValue value) {
    return format(syntax, value, null);
  }

  /**
   * As {@link #format(Syntax, SnmpValue)}, for an object that may have {@link #addressTypeOf}.
   *
   * @param addressType the label of that object's value; if null or unknown, the length decides
   */
  public static @Nullable String format(
      Syntax syntax, SnmpValue value, @Nullable String addressType) {
    if (value instanceof SnmpValue.Numeric number && syntax.type().isNumeric()) {
      return Numbers.format(syntax, number);
    }
    if (value instanceof SnmpValue.ObjectId id && syntax.type() == WireType.OBJECT_IDENTIFIER) {
      return id.oid().toString();
    }
    if (!(value instanceof SnmpValue.Binary binary) || !syntax.type().isOctets()) {
      return null;
    }
    if (syntax.bits()) {
      return String.join(" ", Bits.toLabels(syntax, binary.octets()));
    }
    if (syntax.type() == WireType.IP_ADDRESS) {
      return binary.octets().length() == 4 ? Addresses.ip(binary.octets()) : null;
    }
    return StringForm.of(syntax, addressType).write(binary.octets());
  }

  /**
   * Reads a value. It need not be one that the syntax allows, since agents name rows by such
   * values: see {@link Syntax#violation}.
   *
   * @throws IllegalArgumentException naming the cause
   */
  public static SnmpValue parse(Syntax syntax, String text) {
    return parse(syntax, text, null);
  }

  public static SnmpValue parse(Syntax syntax, String text, @Nullable String addressType) {
    if (syntax.type().isNumeric()) {
      return Numbers.parse(syntax, text);
    }
    if (syntax.type() == WireType.OBJECT_IDENTIFIER) {
      return new SnmpValue.ObjectId(Oid.parse(text));
    }
    if (syntax.bits()) {
      return SnmpValue.octets(
          Bits.fromLabels(
              syntax, Arrays.stream(text.split(" ")).filter(s -> !s.isEmpty()).toList()));
    }
    if (syntax.type() == WireType.IP_ADDRESS) {
      Octets address = Addresses.parseIp(text);
      if (address.length() != 4) {
        throw new IllegalArgumentException("'" + text + "' is not an IPv4 address");
      }
      return new SnmpValue.Binary(WireType.IP_ADDRESS, address);
    }
    return new SnmpValue.Binary(syntax.type(), StringForm.of(syntax, addressType).read(text));
  }

  /**
   * The object that says what kind of address this one holds: the one named after it, or else the
   * nearest before it among the index, the row's columns or the group's scalars.
   */
  public static @Nullable MibObject addressTypeOf(MibObject address) {
    return AddressTypes.typeOf(address);
  }

  /** Whether the syntax says that its octets are text. */
  public static boolean isText(Syntax syntax) {
    return syntax.type().isOctets()
        && !syntax.bits()
        && OctetFormat.of(syntax.displayHint()).isText();
  }

  /** Octets as text: without trailing NULs, as UTF-8 if they are valid and else as Latin-1. */
  public static String text(Octets octets) {
    return text(octets, StandardCharsets.ISO_8859_1);
  }

  /** The same, for a device that has another charset than Latin-1. */
  public static String text(Octets octets, Charset fallback) {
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

  /** A format, the lengths that it is meant for, and hex for all else. */
  private record StringForm(Syntax syntax, OctetFormat format, int length) {
    static StringForm of(Syntax syntax, @Nullable String addressType) {
      AddressTypes.Form form = AddressTypes.isTyped(syntax) ? AddressTypes.form(addressType) : null;
      return form == null || form.length() == 0
          ? new StringForm(syntax, OctetFormat.of(syntax.displayHint()), AddressTypes.ANY_LENGTH)
          : new StringForm(syntax, form.format(), form.length());
    }

    @Nullable String write(Octets octets) {
      if (octets.length() == 0) {
        return "";
      }
      String text = fits(octets) ? format.write().apply(octets) : null;
      if (text != null) {
        return text;
      }
      for (String hex : new String[] {Addresses.hex(octets), RAW + octets}) {
        if (read(hex).equals(octets)) {
          return hex;
        }
      }
      return null;
    }

    Octets read(String text) {
      if (text.isEmpty()) {
        return Octets.EMPTY;
      }
      IllegalArgumentException failure;
      try {
        Octets octets = format.read().apply(text);
        if (fits(octets)) {
          return octets;
        }
        String allowed = length == AddressTypes.ANY_LENGTH ? syntax.describeRanges() : "" + length;
        failure =
            new IllegalArgumentException(
                "the value has " + octets.length() + " octets, not " + allowed);
      } catch (IllegalArgumentException e) {
        failure = e;
      }
      try {
        return RAW_HEX.matcher(text).matches()
            ? Octets.hex(text.substring(RAW.length()))
            : Addresses.parseHex(text);
      } catch (IllegalArgumentException notHexEither) {
        throw failure;
      }
    }

    private boolean fits(Octets octets) {
      if (length != AddressTypes.ANY_LENGTH) {
        return octets.length() == length;
      }
      return format.isText() || format.equals(OctetFormat.IP) || syntax.allows(octets.length());
    }
  }
}
