package io.mibridge.gateway.config;

import io.mibridge.gateway.snmp.Credentials.AuthProtocol;
import io.mibridge.gateway.snmp.Credentials.PrivacyProtocol;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.mapping.smi.Octets;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Values as people and other SNMP tools write them. A mistake is an IllegalArgumentException that
 * says what was expected and does not quote the text.
 */
public final class Spellings {
  private static final Pattern DURATION_PART =
      Pattern.compile("\\G(\\d{1,9}(?:\\.\\d{1,9})?) ?(ms|sec|s|min|m|h|d) ?");
  private static final Map<String, Long> MILLIS =
      Map.of(
          "ms",
          1L,
          "s",
          1000L,
          "sec",
          1000L,
          "m",
          60_000L,
          "min",
          60_000L,
          "h",
          3_600_000L,
          "d",
          86_400_000L);
  private static final Duration LONGEST = Duration.ofDays(365);
  private static final Pattern SIZE = Pattern.compile("(\\d{1,10}) ?(b|kib|mib|gib|)");
  // Spreadsheets add ".0" or ".00". Three zeros could be a thousands group, so they are refused.
  private static final Pattern WHOLE = Pattern.compile("\\+?(\\d{1,10})(?:[.,]00?)?");

  private Spellings() {}

  public static Version version(String text) {
    return switch (bare(text).replaceFirst("^(SNMP)?V?", "")) {
      case "1" -> Version.V1;
      case "2", "2C" -> Version.V2C;
      case "3" -> Version.V3;
      default -> throw new IllegalArgumentException("expected v1, v2c or v3");
    };
  }

  public static AuthProtocol authProtocol(String text) {
    return bare(text).equals("SHA1") ? AuthProtocol.SHA : oneOf(AuthProtocol.values(), text);
  }

  public static PrivacyProtocol privacyProtocol(String text) {
    return bare(text).equals("AES")
        ? PrivacyProtocol.AES_128
        : oneOf(PrivacyProtocol.values(), text);
  }

  /** A time with its units, such as {@code 500ms}, {@code 1.5s} or {@code 1h30m}. */
  public static Duration duration(String text) {
    String lower = text.strip().toLowerCase(Locale.ROOT);
    if (lower.equals("0")) {
      return Duration.ZERO;
    }
    Matcher part = DURATION_PART.matcher(lower);
    BigDecimal millis = BigDecimal.ZERO;
    int end = 0;
    while (part.find()) {
      long unit = Objects.requireNonNull(MILLIS.get(part.group(2)));
      millis = millis.add(new BigDecimal(part.group(1)).multiply(BigDecimal.valueOf(unit)));
      end = part.end();
    }
    if (end == 0 || end < lower.length()) {
      throw new IllegalArgumentException("expected a time with its unit, such as 500ms, 2s or 5m");
    }
    if (millis.compareTo(BigDecimal.valueOf(LONGEST.toMillis())) > 0) {
      throw new IllegalArgumentException("expected at most " + LONGEST.toDays() + "d");
    }
    return Duration.ofNanos(millis.movePointRight(6).longValue());
  }

  /** An SNMP engine id in hex, with or without {@code 0x}, colons or spaces. */
  public static Octets engineId(String text) {
    String digits = text.strip().replaceFirst("^0[xX]", "").replaceAll("[: ]", "");
    if (!digits.matches("(\\p{XDigit}{2}){5,32}")) {
      throw new IllegalArgumentException("expected an engine id of 5 to 32 bytes in hex");
    }
    return Octets.hex(digits);
  }

  static Duration positiveDuration(String text) {
    Duration duration = duration(text);
    if (duration.toMillis() < 1) {
      throw new IllegalArgumentException("expected at least 1ms");
    }
    return duration;
  }

  static boolean bool(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "on", "1" -> true;
      case "false", "no", "n", "off", "0" -> false;
      default -> throw new IllegalArgumentException("expected true or false");
    };
  }

  static int integer(String text, int min, int max) {
    Matcher whole = WHOLE.matcher(text.strip());
    long number = whole.matches() ? Long.parseLong(whole.group(1)) : -1;
    if (number < min || number > max) {
      throw new IllegalArgumentException("expected a whole number from " + min + " to " + max);
    }
    return (int) number;
  }

  static int bytes(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (size.matches()) {
      int shift =
          switch (size.group(2)) {
            case "kib" -> 10;
            case "mib" -> 20;
            case "gib" -> 30;
            default -> 0;
          };
      long number = Long.parseLong(size.group(1));
      if (number > 0 && number <= (1L << 30) >> shift) {
        return (int) (number << shift);
      }
    }
    throw new IllegalArgumentException("expected a size up to 1GiB, such as 65536, 512KiB or 4MiB");
  }

  static Charset charset(String text) {
    try {
      return Charset.forName(text.strip().replaceFirst("(?i)^latin-", "latin"));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("expected a character set such as Latin-1 or GBK", e);
    }
  }

  private static <E extends Enum<E>> E oneOf(E[] choices, String text) {
    for (E choice : choices) {
      if (bare(choice.name()).equals(bare(text))) {
        return choice;
      }
    }
    throw new IllegalArgumentException(
        Arrays.stream(choices)
            .map(choice -> choice.name().replace('_', '-'))
            .collect(Collectors.joining(", ", "expected one of ", "")));
  }

  private static String bare(String text) {
    return text.replaceAll("[-_\\s]", "").toUpperCase(Locale.ROOT);
  }
}
