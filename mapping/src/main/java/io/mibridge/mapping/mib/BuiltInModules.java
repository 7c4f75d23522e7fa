package io.mibridge.mapping.mib;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The modules in the jar, each read when first asked for. */
final class BuiltInModules {
  static final BuiltInModules SHIPPED = new BuiltInModules(DataFile.rows("built-in-modules.txt"));

  private final Map<String, List<String>> subtrees = new LinkedHashMap<>();
  private final Map<String, CompiledModule> read = new ConcurrentHashMap<>();

  /** Each row is a module's name, then the subtrees that it is cut down to, if it is. */
  BuiltInModules(List<List<String>> rows) {
    rows.forEach(row -> subtrees.put(row.get(0), row.subList(1, row.size())));
  }

  static String resource(String module) {
    return "modules/" + module + ".tsv";
  }

  Set<String> names() {
    return subtrees.keySet();
  }

  List<String> subtrees(String module) {
    return subtrees.getOrDefault(module, List.of());
  }

  @Nullable CompiledModule module(String name) {
    return subtrees.containsKey(name)
        ? read.computeIfAbsent(name, n -> ModuleFormat.read(DataFile.text(resource(n))))
        : null;
  }
}
