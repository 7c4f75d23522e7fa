package io.mibridge.mapping.value;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The shapes of string that OpenConfig's types demand, by the name of the type. */
public enum TextFormat {
  ANY(text -> true),
  IPV4_ADDRESS(TextFormat::isDottedQuad),
  DOTTED_QUAD(TextFormat::isDottedQuad),
  IPV6_ADDRESS(TextFormat::isIpv6),
  MAC_ADDRESS(matching("\\p{XDigit}{2}(:\\p{XDigit}{2}){5}")),
  PHYS_ADDRESS(matching("(\\p{XDigit}{2}(:\\p{XDigit}{2})*+)?")),
  SYSTEM_ID(matching("\\p{XDigit}{4}(\\.\\p{XDigit}{4}){2}")),
  AREA_ADDRESS(matching("\\p{XDigit}{2}(\\.\\p{XDigit}{4}){0,3}")),
  NET(matching("\\p{XDigit}{2}(\\.\\p{XDigit}{4}){3,9}\\.\\p{XDigit}{2}")),
  DOMAIN_NAME(TextFormat::isDomainName);

  private static final Pattern OCTET = Pattern.compile("0|[1-9]\\d{0,2}");
  private static final Pattern GROUP = Pattern.compile("\\p{XDigit}{1,4}");
  private static final Pattern LABEL = Pattern.compile("(?!-)[\\w-]{0,62}\\p{Alnum}");

  @SuppressWarnings("ImmutableEnumChecker") // Each predicate is stateless.
  private final Predicate<String> check;

  TextFormat(Predicate<String> check) {
    this.check = check;
  }

  /** {@link #ANY} for a type whose shape is not checked. */
  public static TextFormat named(String typeName) {
    return Arrays.stream(values())
        .filter(format -> format.toString().equals(typeName))
        .findFirst()
        .orElse(ANY);
  }

  public boolean allows(String text) {
    return check.test(text);
  }

  @Override
  public String toString() {
    return this == ANY ? "string" : name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Predicate<String> matching(String pattern) {
    return Pattern.compile(pattern).asMatchPredicate();
  }

  private static boolean isDottedQuad(String text) {
    String[] octets = text.split("\\.", -1);
    return octets.length == 4
        && Arrays.stream(octets)
            .allMatch(octet -> OCTET.matcher(octet).matches() && Integer.parseInt(octet) < 256);
  }

  private static boolean isIpv6(String text) {
    String[] halves = text.split("::", -1);
    int groups = 0;
    for (String half : halves) {
      for (String group : half.isEmpty() ? new String[0] : half.split(":", -1)) {
        if (!GROUP.matcher(group).matches()) {
          return false;
        }
        groups++;
      }
    }
    return halves.length == 1 ? groups == 8 : halves.length == 2 && groups < 8;
  }

  private static boolean isDomainName(String text) {
    String name = text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
    return text.equals(".")
        || Arrays.stream(name.split("\\.", -1)).allMatch(label -> LABEL.matcher(label).matches());
  }
}
