package io.mibridge.mapping.schema;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The three trees. */
public enum Origin {
  OPENCONFIG,
  MIB,
  MIBRIDGE;

  /** The tree that a client's spelling of an origin means; null if there is none. */
  public static @Nullable Origin parse(String spelling) {
    if (spelling.isEmpty() || spelling.equals("openconfig") || spelling.startsWith("openconfig-")) {
      return OPENCONFIG;
    }
    return switch (spelling) {
      case "mib" -> MIB;
      case "mibridge" -> MIBRIDGE;
      default -> null;
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
