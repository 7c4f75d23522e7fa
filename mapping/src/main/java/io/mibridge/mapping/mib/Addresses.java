package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Octets;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Addresses to and from their usual text. Formatters return null for a length that the address
 * cannot have. Parsers throw IllegalArgumentException, and never look a name up.
 */
public final class Addresses {
  private static final HexFormat COLONS = HexFormat.ofDelimiter(":");
  private static final Pattern DECIMAL_OCTET = Pattern.compile("0|[1-9][0-9]{0,2}");
  private static final Pattern HEX_GROUP = Pattern.compile("[0-9a-fA-F]{1,4}");
  private static final Pattern MAC =
      Pattern.compile("\\p{XDigit}{2}([:-]\\p{XDigit}{2}){5}|\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}");
  private static final Pattern SYSTEM_ID = Pattern.compile("\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}");
  private static final Pattern LSP_ID =
      Pattern.compile(SYSTEM_ID.pattern() + "\\.\\p{XDigit}{2}(-\\p{XDigit}{2})?");
  private static final Pattern AREA =
      Pattern.compile("\\p{XDigit}{2}(\\.\\p{XDigit}{4}){0,9}(\\.\\p{XDigit}{2})?");

  private Addresses() {}

  /** Four octets as IPv4, or sixteen as IPv6 in the form of RFC 5952. */
  public static @Nullable String ip(Octets octets) {
    return switch (octets.length()) {
      case 4 -> dotted(octets, 0);
      case 16 -> ipv6(octets);
      default -> null;
    };
  }

  public static Octets parseIp(String text) {
    byte[] bytes = text.contains(":") ? parseIpv6(text) : parseIpv4(text);
    if (bytes == null) {
      throw new IllegalArgumentException("'" + text + "' is not an IP address");
    }
    return Octets.of(bytes);
  }

  /** An address and a four-octet zone index, as {@code fe80::1%3}. */
  public static @Nullable String zonedIp(Octets octets) {
    int split = octets.length() - 4;
    String address = split < 0 ? null : ip(octets.slice(0, split));
    return address == null
        ? null
        : address + "%" + Integer.toUnsignedString(ByteBuffer.wrap(octets.toArray()).getInt(split));
  }

  public static Octets parseZonedIp(String text) {
    int percent = text.indexOf('%');
    if (percent < 0 || !text.substring(percent + 1).matches("[0-9]{1,10}")) {
      throw new IllegalArgumentException("'" + text + "' is not an IP address with a %zone number");
    }
    byte[] address = parseIp(text.substring(0, percent)).toArray();
    int zone = Integer.parseUnsignedInt(text.substring(percent + 1));
    return Octets.of(ByteBuffer.allocate(address.length + 4).put(address).putInt(zone).array());
  }

  /** Six octets as {@code 00:1b:21:3c:9d:f8}. */
  public static @Nullable String mac(Octets octets) {
    return octets.length() == 6 ? hex(octets) : null;
  }

  public static Octets parseMac(String text) {
    return digits(text, MAC, "a MAC address such as 00:1b:21:3c:9d:f8");
  }

  /** Any octets as {@code 0a:ff}. */
  public static String hex(Octets octets) {
    return COLONS.formatHex(octets.toArray());
  }

  public static Octets parseHex(String text) {
    try {
      return Octets.of(COLONS.parseHex(text));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("expected hex octets such as 0a:ff", e);
    }
  }

  /** Six octets as {@code 0000.0000.0001}. */
  public static @Nullable String isoSystemId(Octets octets) {
    return octets.length() == 6 ? groups(octets.toString()) : null;
  }

  public static Octets parseIsoSystemId(String text) {
    return digits(text, SYSTEM_ID, "a system id such as 0000.0000.0001");
  }

  /**
   * A system id with a pseudonode, {@code 0000.0000.0001.02}, and perhaps a fragment: {@code -00}.
   */
  public static @Nullable String isoLspId(Octets octets) {
    String digits = octets.toString();
    return switch (octets.length()) {
      case 7 -> groups(digits);
      case 8 -> groups(digits.substring(0, 14)) + "-" + digits.substring(14);
      default -> null;
    };
  }

  public static Octets parseIsoLspId(String text) {
    return digits(text, LSP_ID, "an LSP id such as 0000.0000.0001.00-00");
  }

  /** An area address or a whole NSAP of 1 to 20 octets, as {@code 49.0001}. */
  public static @Nullable String isoArea(Octets octets) {
    String digits = octets.toString();
    if (octets.length() < 2) {
      return octets.length() == 0 ? null : digits;
    }
    return octets.length() > 20 ? null : digits.substring(0, 2) + "." + groups(digits.substring(2));
  }

  public static Octets parseIsoArea(String text) {
    return digits(text, AREA, "an area address such as 49.0001");
  }

  private static Octets digits(String text, Pattern form, String what) {
    if (!form.matcher(text).matches()) {
      throw new IllegalArgumentException("'" + text + "' is not " + what);
    }
    return Octets.hex(text.replaceAll("[.:-]", ""));
  }

  private static String groups(String digits) {
    StringBuilder text = new StringBuilder(digits);
    for (int at = 4; at < text.length(); at += 5) {
      text.insert(at, '.');
    }
    return text.toString();
  }

  private static String dotted(Octets o, int at) {
    return o.at(at) + "." + o.at(at + 1) + "." + o.at(at + 2) + "." + o.at(at + 3);
  }

  private static String ipv6(Octets octets) {
    int[] groups = new int[8];
    int gapStart = -1;
    int gapLength = 1;
    for (int i = 0, run = 0; i < groups.length; i++) {
      groups[i] = octets.at(2 * i) << 8 | octets.at(2 * i + 1);
      run = groups[i] == 0 ? run + 1 : 0;
      if (run > gapLength) {
        gapLength = run;
        gapStart = i - run + 1;
      }
    }
    if (gapStart == 0 && gapLength == 5 && groups[5] == 0xFFFF) {
      return "::ffff:" + dotted(octets, 12);
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < groups.length; i++) {
      if (i == gapStart) {
        text.append("::");
      } else if (gapStart < 0 || i < gapStart || i >= gapStart + gapLength) {
        boolean first = i == 0 || (gapStart >= 0 && i == gapStart + gapLength);
        text.append(first ? "" : ":").append(Integer.toHexString(groups[i]));
      }
    }
    return text.toString();
  }

  private static byte @Nullable [] parseIpv4(String text) {
    String[] parts = text.split("\\.", -1);
    byte[] bytes = new byte[4];
    if (parts.length != bytes.length) {
      return null;
    }
    for (int i = 0; i < bytes.length; i++) {
      if (!DECIMAL_OCTET.matcher(parts[i]).matches() || Integer.parseInt(parts[i]) > 255) {
        return null;
      }
      bytes[i] = (byte) Integer.parseInt(parts[i]);
    }
    return bytes;
  }

  private static byte @Nullable [] parseIpv6(String text) {
    int gap = text.indexOf("::");
    List<Integer> head = ipv6Groups(gap < 0 ? text : text.substring(0, gap), gap < 0);
    List<Integer> tail = gap < 0 ? List.of() : ipv6Groups(text.substring(gap + 2), true);
    if (head == null
        || tail == null
        || (gap < 0 ? head.size() != 8 : head.size() + tail.size() > 7)) {
      return null;
    }
    ByteBuffer bytes = ByteBuffer.allocate(16);
    head.forEach(group -> bytes.putShort(group.shortValue()));
    bytes.position(16 - 2 * tail.size());
    tail.forEach(group -> bytes.putShort(group.shortValue()));
    return bytes.array();
  }

  private static @Nullable List<Integer> ipv6Groups(String text, boolean mayEndInIpv4) {
    List<Integer> groups = new ArrayList<>();
    String[] parts = text.isEmpty() ? new String[0] : text.split(":", -1);
    for (int i = 0; i < parts.length; i++) {
      byte[] ipv4 = mayEndInIpv4 && i == parts.length - 1 ? parseIpv4(parts[i]) : null;
      if (ipv4 != null) {
        groups.add((int) ByteBuffer.wrap(ipv4).getChar(0));
        groups.add((int) ByteBuffer.wrap(ipv4).getChar(2));
      } else if (HEX_GROUP.matcher(parts[i]).matches()) {
        groups.add(Integer.parseInt(parts[i], 16));
      } else {
        return null;
      }
    }
    return groups;
  }
}
