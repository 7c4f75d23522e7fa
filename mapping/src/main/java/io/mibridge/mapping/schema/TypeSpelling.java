package io.mibridge.mapping.schema;

import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.TextFormat;
import io.mibridge.mapping.value.Value;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a type as the model outline and mapping files spell it: {@code uint8(0..32)|string}. */
public final class TypeSpelling {
  private static final Pattern NAME_AND_DETAIL = Pattern.compile("([a-z0-9]+)(?:\\((.*)\\))?");
  private static final Pattern WHOLE = Pattern.compile("(u?)int(8|16|32|64)");

  private TypeSpelling() {}

  /**
   * Parses one type or a union.
   *
   * @param identities the identities derived from each base
   * @throws IllegalArgumentException if it is no type
   */
  public static LeafType parse(String text, Map<String, Map<String, Value>> identities) {
    try {
      List<LeafType> members =
          Arrays.stream(text.split("\\|", -1)).map(part -> member(part, identities)).toList();
      return members.size() == 1 ? members.get(0) : new LeafType.Union(members);
    } catch (NumberFormatException e) {
      throw unknown(text);
    }
  }

  private static LeafType member(String text, Map<String, Map<String, Value>> identities) {
    Matcher parts = NAME_AND_DETAIL.matcher(text.strip());
    if (!parts.matches()) {
      throw unknown(text);
    }
    String detail = parts.group(2) == null ? "" : parts.group(2);
    Matcher whole = WHOLE.matcher(parts.group(1));
    if (whole.matches()) {
      LeafType.Whole full =
          LeafType.Whole.of(Integer.parseInt(whole.group(2)), whole.group(1).isEmpty());
      return new LeafType.Whole(
          full.bits(), full.signed(), lowest(detail, full.min()), highest(detail, full.max()));
    }
    return switch (parts.group(1)) {
      case "boolean" -> new LeafType.Bool();
      case "binary" -> new LeafType.Binary();
      case "decimal64" -> new LeafType.Decimal(Integer.parseInt(detail));
      case "string" -> string(detail);
      case "identity" -> new LeafType.Labelled(identities.getOrDefault(detail, Map.of()));
      case "enum" -> enumeration(detail);
      default -> throw unknown(text);
    };
  }

  private static LeafType string(String detail) {
    String[] lengthAndFormat = (detail + ";").split(";", -1);
    return new LeafType.Text(
        (int) lowest(lengthAndFormat[0], 0),
        (int) highest(lengthAndFormat[0], Integer.MAX_VALUE),
        TextFormat.named(lengthAndFormat[1]));
  }

  private static LeafType enumeration(String labels) {
    Map<String, Value> values = new LinkedHashMap<>();
    for (String label : labels.split(",", -1)) {
      values.put(label.strip(), new Value.Text(label.strip()));
    }
    return new LeafType.Labelled(values);
  }

  private static long lowest(String range, long widest) {
    int dots = range.indexOf("..");
    return bound(dots < 0 ? range : range.substring(0, dots), widest);
  }

  private static long highest(String range, long widest) {
    return bound(range.substring(range.lastIndexOf('.') + 1), widest);
  }

  private static long bound(String text, long widest) {
    return text.isEmpty() || text.equals("min") || text.equals("max")
        ? widest
        : Long.parseLong(text);
  }

  private static IllegalArgumentException unknown(String text) {
    return new IllegalArgumentException(
        "unknown type '"
            + text
            + "'; use int8 to int64, uint8 to uint64, decimal64(DIGITS), boolean, string, binary"
            + " or enum(A,B)");
  }
}
