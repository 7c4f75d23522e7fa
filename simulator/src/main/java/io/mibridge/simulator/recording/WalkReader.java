package io.mibridge.simulator.recording;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what Net-SNMP's {@code snmpwalk} prints: {@code NAME = TYPE: value}. */
final class WalkReader {
  private static final Pattern START =
      Pattern.compile(
          "((?:\\.?\\d+\\.\\d|\\.?iso\\.|[\\w-]+::|[a-z][\\w-]*\\.).*?) =(?: (.*))?",
          Pattern.DOTALL);
  private static final Pattern TYPED =
      Pattern.compile(
          "(?:Wrong Type \\([^)]*\\): )?([A-Za-z][\\w -]{1,20}):(?: (.*))?", Pattern.DOTALL);
  private static final Pattern NUMBER =
      Pattern.compile("[\\w-]*\\((-?\\d+)\\).*|(-?\\d+)(?: .*)?", Pattern.DOTALL);
  private static final Pattern HEX_LINE = Pattern.compile("(?:\\p{XDigit}{2}(?: |$))++");
  private static final Pattern NO_VALUE = Pattern.compile("No (Such|more) .*", Pattern.DOTALL);

  private final Lines lines;
  private final WalkNames names;

  WalkReader(Lines lines, @Nullable MibCatalog mibs) {
    this.lines = lines;
    this.names = new WalkNames(mibs);
  }

  void read() {
    List<String> text = lines.all();
    int next = 0;
    while (next < text.size()) {
      String line = text.get(next++);
      int number = next;
      Matcher start = START.matcher(line.stripLeading());
      if (!start.matches()) {
        if (!line.isBlank() && !line.startsWith("#") && !line.equals("End of MIB")) {
          lines.skip(number, "expected NAME = TYPE: value");
        }
        continue;
      }
      String first = start.group(2) == null ? "" : start.group(2);
      boolean quoted = first.startsWith("STRING: \"") && !names.isPrintedAsText(start.group(1));
      StringBuilder value = new StringBuilder(first);
      while (next < text.size() && continues(first, quoted, value, text.get(next))) {
        value.append('\n').append(text.get(next++));
      }
      try {
        if (!NO_VALUE.matcher(value).matches()) {
          Oid oid = names.oid(start.group(1));
          lines.add(number, oid, value(oid, value.toString(), quoted));
        }
      } catch (IllegalArgumentException e) {
        lines.skip(number, String.valueOf(e.getMessage()));
      }
    }
  }

  /** Long hex strings wrap, and text keeps its line breaks. */
  private static boolean continues(String first, boolean quoted, CharSequence soFar, String line) {
    if (quoted) {
      Matcher start = START.matcher(line);
      boolean record =
          start.matches() && start.group(2) != null && TYPED.matcher(start.group(2)).matches();
      return !record && !isClosed(soFar);
    }
    if (first.startsWith("STRING:")) {
      return !START.matcher(line).matches() && !line.equals("End of MIB");
    }
    return HEX_LINE.matcher(line).matches();
  }

  private static boolean isClosed(CharSequence quoted) {
    int last = quoted.length() - 1;
    while (Character.isWhitespace(quoted.charAt(last))) {
      last--;
    }
    int slashes = 0;
    while (quoted.charAt(last - 1 - slashes) == '\\') {
      slashes++;
    }
    return last > "STRING: ".length() && quoted.charAt(last) == '"' && slashes % 2 == 0;
  }

  private SnmpValue value(Oid oid, String printed, boolean quoted) {
    if (printed.strip().equals("\"\"")) {
      return SnmpValue.octets(Octets.EMPTY);
    }
    if (printed.strip().equals("NULL")) {
      return SnmpValue.NoValue.NULL;
    }
    Matcher typed = TYPED.matcher(printed);
    if (!typed.matches()) {
      throw new IllegalArgumentException("the value has no type; walk without -Oq, -OQ and -Ot");
    }
    String text = typed.group(2) == null ? "" : typed.group(2);
    return switch (typed.group(1)) {
      case "INTEGER" -> number(WireType.INTEGER, text);
      case "Counter32" -> number(WireType.COUNTER32, text);
      case "Gauge32", "Unsigned32" -> number(WireType.GAUGE32, text);
      case "Counter64" -> number(WireType.COUNTER64, text);
      case "Timeticks" -> number(WireType.TIME_TICKS, text);
      case "IpAddress" -> Values.ipAddress(text);
      case "Network Address" -> new SnmpValue.Binary(WireType.IP_ADDRESS, Values.hex(text));
      case "OID" -> new SnmpValue.ObjectId(Values.sendable(names.oid(text.strip())));
      case "Hex-STRING" -> SnmpValue.octets(Values.hex(text));
      case "OPAQUE" -> new SnmpValue.Binary(WireType.OPAQUE, Values.hex(text));
      case "BITS" -> SnmpValue.octets(bits(text));
      case "STRING" -> SnmpValue.octets(quoted ? unquoted(text) : names.hinted(oid, text, lines));
      default -> throw new IllegalArgumentException("the printed type does not keep the value");
    };
  }

  private static SnmpValue number(WireType type, String text) {
    Matcher number = NUMBER.matcher(text.strip());
    if (!number.matches()) {
      throw new IllegalArgumentException("the value is not a whole number; walk with -On -m ''");
    }
    return Values.number(type, number.group(1) != null ? number.group(1) : number.group(2));
  }

  /** The bytes come first, then a word for each bit that is set, which may look like a byte. */
  private static Octets bits(String text) {
    List<String> words = text.isBlank() ? List.of() : List.of(text.strip().split("\\s+"));
    int bytes = 0;
    for (int named = 0; bytes + named < words.size(); bytes++) {
      Octets octet = Values.hex(words.get(bytes));
      if (octet.length() != 1) {
        throw new IllegalArgumentException("the bits are not given as single bytes");
      }
      named += Integer.bitCount(octet.at(0));
    }
    return Values.hex(String.join("", words.subList(0, bytes)));
  }

  private Octets unquoted(String text) {
    if (!isClosed("STRING: " + text)) {
      throw new IllegalArgumentException("the string has no closing quote");
    }
    String inner = text.substring(1, text.lastIndexOf('"'));
    return Octets.of(lines.bytes(inner.replaceAll("\\\\([\"\\\\])", "$1")));
  }
}
