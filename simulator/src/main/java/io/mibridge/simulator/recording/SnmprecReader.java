package io.mibridge.simulator.recording;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads lines of the form {@code OID|tag|value}. */
final class SnmprecReader {
  private static final Pattern TAG = Pattern.compile("(\\d{1,3})([xe]?)(:.*)?");
  private static final Pattern NUMBER_LINE = Pattern.compile("[^|]*\\|(2|6[567]|70)\\|");
  static final int NULL_TAG = 5;

  private SnmprecReader() {}

  static void read(Lines lines) {
    String padding = padding(lines);
    Iterator<String> text = lines.all().iterator();
    for (int number = 1; text.hasNext(); number++) {
      String line = text.next();
      line = line.endsWith("\r") ? line.substring(0, line.length() - 1) : line;
      line = line.endsWith(padding) ? line.substring(0, line.length() - padding.length()) : line;
      if (line.isBlank() || line.stripLeading().startsWith("#")) {
        continue;
      }
      try {
        String[] fields = line.split("\\|", 3);
        if (fields.length < 3) {
          throw new IllegalArgumentException("expected OID|tag|value");
        }
        lines.add(number, Values.oid(fields[0]), value(fields[1].strip(), fields[2], lines));
      } catch (IllegalArgumentException e) {
        lines.skip(number, String.valueOf(e.getMessage()));
      }
    }
  }

  /**
   * The blanks that every line ends in, if a number is among those lines. No device pads a number,
   * so an editor or a terminal added them. Otherwise they are part of what the device said.
   */
  private static String padding(Lines lines) {
    String shortest = null;
    boolean number = false;
    for (String raw : lines.all()) {
      String line = raw.endsWith("\r") ? raw.substring(0, raw.length() - 1) : raw;
      if (!line.isBlank() && !line.stripLeading().startsWith("#")) {
        String blanks = line.substring(line.stripTrailing().length());
        if (blanks.isEmpty()) {
          return "";
        }
        shortest = shortest == null || blanks.length() < shortest.length() ? blanks : shortest;
        number |= NUMBER_LINE.matcher(line).lookingAt();
      }
    }
    return number && shortest != null ? shortest : "";
  }

  private static SnmpValue value(String tag, String text, Lines lines) {
    Matcher parts = TAG.matcher(tag);
    if (!parts.matches()) {
      throw new IllegalArgumentException("the tag is not a BER type in decimal");
    }
    if (parts.group(3) != null) {
      throw new IllegalArgumentException("a variation holds instructions, not a recorded value");
    }
    int code = Integer.parseInt(parts.group(1));
    if (code == NULL_TAG) {
      return SnmpValue.NoValue.NULL;
    }
    WireType type =
        Arrays.stream(WireType.values())
            .filter(candidate -> candidate.tag() == code)
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("tag " + code + " is not a value"));
    String form = parts.group(2);
    if (form.isEmpty()) {
      return plain(type, text, lines);
    }
    Octets octets = form.equals("x") ? Values.hex(text) : unescape(lines.bytes(text));
    return type.isOctets()
        ? new SnmpValue.Binary(type, octets)
        : plain(type, new String(octets.toArray(), StandardCharsets.ISO_8859_1), lines);
  }

  private static SnmpValue plain(WireType type, String text, Lines lines) {
    return switch (type) {
      case OCTET_STRING, OPAQUE -> new SnmpValue.Binary(type, Octets.of(lines.bytes(text)));
      case OBJECT_IDENTIFIER -> new SnmpValue.ObjectId(Values.oid(text));
      case IP_ADDRESS -> Values.ipAddress(text);
      default -> Values.number(type, text);
    };
  }

  /** The escapes are those of a Python string literal. */
  private static Octets unescape(byte[] text) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = 0; i < text.length; i++) {
      if (text[i] != '\\') {
        out.write(text[i]);
        continue;
      }
      int letter = ++i < text.length ? text[i] : -1;
      int known = "\\'\"abfnrtv".indexOf(letter);
      if (known >= 0) {
        out.write("\\'\"\007\b\f\n\r\t\013".charAt(known));
      } else if (letter == 'x' && i + 2 < text.length) {
        out.writeBytes(Values.hex(new String(text, i + 1, 2, StandardCharsets.US_ASCII)).toArray());
        i += 2;
      } else {
        throw new IllegalArgumentException("the value has an unknown escape");
      }
    }
    return Octets.of(out.toByteArray());
  }
}
