package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.Addresses;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fits a client's values to leaves, and compares them with what reads back. */
final class Values {
  private static final int LONGEST_QUOTE = 80;
  private static final Pattern SCIENTIFIC =
      Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?[eE][-+]?\\d{1,2}");

  private Values() {}

  /** The value in the leaf's type, and in the one spelling that reads give. */
  static Value fit(SchemaNode leaf, Value given, Object path) {
    if (given instanceof Value.Many && !leaf.isLeafList()) {
      throw SetException.invalid(path, "it holds one value, not a list");
    }
    if (!StandardCharsets.UTF_8.newEncoder().canEncode(given.text())) {
      throw SetException.invalid(path, "the value is not valid Unicode");
    }
    Value fitted = leaf.fit(given);
    if (fitted == null && SCIENTIFIC.matcher(given.text()).matches()) {
      fitted = leaf.fit(Value.of(new BigDecimal(given.text())));
    }
    if (fitted == null) {
      String hint =
          given.text().length() > LONGEST_QUOTE
              ? ""
              : Nearest.hint(given.text(), leaf.type().labels());
      throw SetException.invalid(path, quote(given.text()) + " is not " + leaf.type() + hint);
    }
    return leaf.type().ignoresCase() && fitted instanceof Value.Text
        ? new Value.Text(canonical(fitted.text()))
        : fitted;
  }

  private static String canonical(String address) {
    try {
      return Objects.requireNonNullElse(Addresses.ip(Addresses.parseIp(address)), address);
    } catch (IllegalArgumentException notAnIpAddress) {
      return address.toLowerCase(Locale.ROOT);
    }
  }

  /** An empty leaf-list is the same as none, and the order of members does not count. */
  static boolean same(@Nullable Value one, @Nullable Value other) {
    return members(one).equals(members(other));
  }

  private static Set<String> members(@Nullable Value value) {
    return value == null
        ? Set.of()
        : Value.membersOf(value).stream().map(Value::text).collect(Collectors.toSet());
  }

  static String show(@Nullable Value value) {
    return value == null ? "nothing" : quote(value.text());
  }

  /** A client's text, short enough for a gRPC status. */
  static String quote(String text) {
    return "'"
        + (text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text)
        + "'";
  }
}
