package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.Syntax.Range;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.text.Nearest;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/** Numbers to and from text, by label or by the DISPLAY-HINT of RFC 2579 section 3.1. */
final class Numbers {
  private static final Pattern SCALED = Pattern.compile("d-[0-9]{1,2}");
  private static final Pattern DECIMAL = Pattern.compile("-?[0-9]{1,100}(\\.[0-9]{1,100})?");
  private static final int LONGEST = 200;

  private Numbers() {}

  static BigInteger of(SnmpValue.Numeric number) {
    return number.type() == WireType.COUNTER64 && number.value() < 0
        ? new BigInteger(Long.toUnsignedString(number.value()))
        : BigInteger.valueOf(number.value());
  }

  static String format(Syntax syntax, SnmpValue.Numeric number) {
    String hint = hint(syntax);
    if (syntax.isEnumeration() && syntax.labels().containsKey(number.value())) {
      return syntax.labels().getOrDefault(number.value(), "");
    }
    if (hint.isEmpty() && number.value() >= 0) {
      return Long.toString(number.value());
    }
    int scale = scale(hint);
    return scale > 0
        ? new BigDecimal(of(number), scale).toPlainString()
        : of(number).toString(radix(hint));
  }

  static SnmpValue parse(Syntax syntax, String text) {
    Long labelled = syntax.valueOf(text);
    if (labelled != null) {
      return new SnmpValue.Numeric(syntax.type(), labelled);
    }
    BigInteger value = number(syntax, text);
    Range whole = Range.of(syntax.type());
    // Agents index rows by INTEGERs up to 2^32-1, and those rows must have names.
    BigInteger max = whole.max().max(Range.of(WireType.GAUGE32).max());
    if (value.compareTo(whole.min()) < 0 || value.compareTo(max) > 0) {
      throw new IllegalArgumentException(text + " is outside " + whole);
    }
    return new SnmpValue.Numeric(syntax.type(), value.longValue());
  }

  private static BigInteger number(Syntax syntax, String text) {
    String hint = hint(syntax);
    int radix = radix(hint);
    try {
      if (radix != 10 && text.length() <= LONGEST) {
        return new BigInteger(text, radix);
      }
      if (radix == 10 && DECIMAL.matcher(text).matches()) {
        return new BigDecimal(text).movePointRight(scale(hint)).toBigIntegerExact();
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(complaint(syntax, text), e);
    }
    throw new IllegalArgumentException(complaint(syntax, text));
  }

  private static String complaint(Syntax syntax, String text) {
    if (syntax.isEnumeration()) {
      return "there is no label '" + text + "'" + Nearest.hint(text, syntax.labels().values());
    }
    String hint = hint(syntax);
    String form =
        scale(hint) > 0
            ? "a number with at most " + scale(hint) + " decimals"
            : radix(hint) == 10 ? "a whole number" : "a number in base " + radix(hint);
    return "'" + text + "' is not " + form;
  }

  private static String hint(Syntax syntax) {
    return syntax.isEnumeration() || syntax.displayHint().equals("d") ? "" : syntax.displayHint();
  }

  private static int scale(String hint) {
    return hint.length() > 2 && SCALED.matcher(hint).matches()
        ? Integer.parseInt(hint.substring(2))
        : 0;
  }

  private static int radix(String hint) {
    return switch (hint) {
      case "x" -> 16;
      case "o" -> 8;
      case "b" -> 2;
      default -> 10;
    };
  }
}
