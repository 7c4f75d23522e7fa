package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.Syntax.Range;
import io.mibridge.mapping.mib.parser.Limits;
import io.mibridge.mapping.mib.parser.ParsedModule.Bounds;
import io.mibridge.mapping.mib.parser.ParsedModule.WrittenType;
import io.mibridge.mapping.smi.WireType;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SMI's own types, and how one type derives from another. */
final class Types {
  /** SMIv1's address, which as an index has a 1 before it (RFC 1212 section 4.1.6). */
  static final String NETWORK_ADDRESS = "NetworkAddress";

  private static final int APPLICATION_CLASS = 0x40;

  private Types() {}

  /** These need no import, and mean the same whatever a module says of them. */
  static @Nullable Syntax base(String name) {
    return switch (name) {
      case "INTEGER", "Integer32" -> plain(WireType.INTEGER);
      case "OCTET STRING" -> plain(WireType.OCTET_STRING);
      case "OBJECT IDENTIFIER" -> plain(WireType.OBJECT_IDENTIFIER);
      case "IpAddress" -> plain(WireType.IP_ADDRESS);
      case NETWORK_ADDRESS -> named(plain(WireType.IP_ADDRESS), NETWORK_ADDRESS, "");
      case "Counter", "Counter32" -> plain(WireType.COUNTER32);
      case "Gauge", "Gauge32", "Unsigned32" -> plain(WireType.GAUGE32);
      case "TimeTicks" -> plain(WireType.TIME_TICKS);
      case "Opaque" -> plain(WireType.OPAQUE);
      case "Counter64" -> plain(WireType.COUNTER64);
      case "BITS", "BIT STRING" ->
          new Syntax(
              WireType.OCTET_STRING, true, List.of(), "", List.of(), Collections.emptySortedMap());
      default -> null;
    };
  }

  /** The base type that an undefined name misspells, such as COUNTER or OctetString. */
  static @Nullable String misspelt(String name) {
    String folded = fold(name);
    return Stream.of(
            "INTEGER",
            "Integer32",
            "OCTET STRING",
            "OBJECT IDENTIFIER",
            "IpAddress",
            "Counter",
            "Counter32",
            "Counter64",
            "Gauge",
            "Gauge32",
            "Unsigned32",
            "TimeTicks",
            "Opaque",
            "BITS")
        .filter(base -> fold(base).equals(folded))
        .findFirst()
        .orElse(folded.equals("uinteger32") || folded.equals("unsigned") ? "Unsigned32" : null);
  }

  private static String fold(String name) {
    return name.replaceAll("[ _-]", "").toLowerCase(Locale.ROOT);
  }

  static Syntax plain(WireType type) {
    return new Syntax(type, false, List.of(), "", List.of(), Collections.emptySortedMap());
  }

  /** A parent type with the tag, bounds and labels that were written after it. */
  static Syntax refined(Syntax parent, WrittenType written) {
    if (written.tag() < 0 && written.bounds().isEmpty() && written.labels().isEmpty()) {
      return parent;
    }
    WireType type =
        Arrays.stream(WireType.values())
            .filter(t -> written.tag() >= 0 && t.tag() == APPLICATION_CLASS + written.tag())
            .findFirst()
            .orElse(parent.type());
    boolean labelled = !written.labels().isEmpty() && (parent.bits() || type.isNumeric());
    return new Syntax(
        type,
        parent.bits(),
        parent.conventions(),
        parent.displayHint(),
        written.bounds().isEmpty()
            ? parent.ranges()
            : written.bounds().stream().map(bounds -> range(bounds, type)).toList(),
        labelled ? written.labels() : parent.labels());
  }

  static Syntax named(Syntax parent, String convention, String displayHint) {
    if (parent.conventions().size() >= Limits.CHAIN) {
      throw new Resolutions.Failure(Resolutions.TOO_LONG);
    }
    return new Syntax(
        parent.type(),
        parent.bits(),
        Stream.concat(Stream.of(convention), parent.conventions().stream()).toList(),
        displayHint.isEmpty() ? parent.displayHint() : displayHint,
        parent.ranges(),
        parent.labels());
  }

  private static Range range(Bounds bounds, WireType type) {
    Range whole = Range.of(type);
    return new Range(
        Objects.requireNonNullElse(bounds.min(), whole.min()),
        Objects.requireNonNullElse(bounds.max(), whole.max()));
  }
}
