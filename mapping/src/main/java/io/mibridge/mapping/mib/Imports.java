package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.parser.ParsedModule;
import io.mibridge.mapping.mib.parser.ParsedModule.Import;
import io.mibridge.mapping.mib.parser.Warnings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the module behind a name that a module uses and does not define. It tries the module that
 * IMPORTS names, then the other imported ones, then the common ones, then where an imported module
 * gets it: never whatever happens to be loaded, so the answer does not depend on order.
 */
final class Imports {
  private static final List<String> COMMON = DataFile.firstColumn("common-modules.txt");
  private static final List<String> SUPERSEDED = DataFile.firstColumn("superseded-modules.txt");

  private final ParsedModule module;
  private final Library library;
  private final Warnings warnings;
  private final Map<String, Optional<Scope>> types = new HashMap<>();
  private final Map<String, Optional<Scope>> objects = new HashMap<>();
  private final Set<String> imported = new LinkedHashSet<>();

  Imports(ParsedModule module, Library library, Warnings warnings) {
    this.module = module;
    this.library = library;
    this.warnings = warnings;
    module.imports().values().stream()
        .map(Import::module)
        .filter(library::has)
        .forEach(imported::add);
  }

  @Nullable Scope ofType(String name, int line) {
    return types.computeIfAbsent(name, n -> find(n, line, s -> s.definesType(n))).orElse(null);
  }

  @Nullable Scope ofObject(String name, int line) {
    return objects.computeIfAbsent(name, n -> find(n, line, s -> s.definesObject(n))).orElse(null);
  }

  /** Why a name was not found. */
  String whyMissing(String name) {
    Import source = module.imports().get(name);
    if (source == null) {
      return name + " is neither defined nor imported";
    }
    if (!library.has(source.module())) {
      return name + " comes from the missing module " + source.module();
    }
    return library.isOnlyInPart(source.module())
        ? name + " is not in the built-in part of " + source.module() + "; add the whole module"
        : name + " is not defined in " + source.module();
  }

  void reportMissingModules() {
    Map<Import, List<String>> missing = new LinkedHashMap<>();
    module
        .imports()
        .forEach(
            (name, source) -> {
              if (!library.has(source.module()) && !SUPERSEDED.contains(source.module())) {
                missing.computeIfAbsent(source, s -> new ArrayList<>()).add(name);
              }
            });
    missing.forEach(
        (source, names) ->
            warnings.add(
                source.line(),
                "the module %s is missing; %s needs it for %s"
                    .formatted(source.module(), module.name(), String.join(", ", names))));
  }

  private Optional<Scope> find(String name, int line, Predicate<Scope> defines) {
    Import source = module.imports().get(name);
    Optional<Scope> found = source == null ? Optional.empty() : in(source.module(), defines);
    if (found.isPresent()) {
      return found;
    }
    for (String fallback : candidates(name)) {
      found = in(fallback, defines);
      if (found.isPresent()) {
        if (source == null) {
          warnings.add(line, name + " is not imported; using the one in " + fallback);
        } else if (!SUPERSEDED.contains(source.module())) {
          warnings.add(source.line(), whyMissing(name) + "; using the one in " + fallback);
        }
        return found;
      }
    }
    return Optional.empty();
  }

  /** Some import a name from a module that only imports it, or rely on that module's import. */
  private Set<String> candidates(String name) {
    Set<String> candidates = new LinkedHashSet<>(imported);
    candidates.addAll(COMMON);
    Import source = module.imports().get(name);
    for (String via : source == null ? imported : Set.of(source.module())) {
      for (Scope copy : library.copies(via)) {
        String origin = copy.importsFrom(name);
        if (origin != null) {
          candidates.add(origin);
        }
      }
    }
    return candidates;
  }

  private Optional<Scope> in(String moduleName, Predicate<Scope> defines) {
    return library.copies(moduleName).stream().filter(defines).findFirst();
  }
}
