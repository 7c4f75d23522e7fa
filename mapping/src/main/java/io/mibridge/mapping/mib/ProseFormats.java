package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.WireType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives strings the formats that their MIBs state only in prose, from {@code formats.txt}. */
final class ProseFormats {
  private static final String ANY_MODULE = "*";

  /** By convention or object, then by module. */
  private static final Map<String, Map<String, String>> FORMATS = new HashMap<>();

  static {
    for (List<String> row : DataFile.rows("formats.txt")) {
      for (String name : row.subList(2, row.size())) {
        FORMATS.computeIfAbsent(name, n -> new HashMap<>()).put(row.get(1), row.get(0));
      }
    }
  }

  private ProseFormats() {}

  static Syntax apply(String module, String object, Syntax syntax) {
    if (syntax.type() != WireType.OCTET_STRING || syntax.bits()) {
      return syntax;
    }
    String format = lookUp(module, object);
    for (int i = 0; format.isEmpty() && i < syntax.conventions().size(); i++) {
      format = lookUp(module, syntax.conventions().get(i));
    }
    return format.isEmpty() ? syntax : syntax.withDisplayHint(format);
  }

  private static String lookUp(String module, String name) {
    Map<String, String> byModule = FORMATS.getOrDefault(name, Map.of());
    return byModule.getOrDefault(module, byModule.getOrDefault(ANY_MODULE, ""));
  }
}
