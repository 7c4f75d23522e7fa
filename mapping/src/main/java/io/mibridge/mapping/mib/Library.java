package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.parser.Limits;
import io.mibridge.mapping.mib.parser.ModuleParser;
import io.mibridge.mapping.mib.parser.ModuleText;
import io.mibridge.mapping.mib.parser.ParsedModule;
import io.mibridge.mapping.mib.parser.Warnings;
import io.mibridge.mapping.text.Problem;
import io.mibridge.mapping.text.TextDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Every copy of every module, read when first needed. Callers hold this object's lock. */
final class Library {
  /** A file's copy of a module, with the warnings that count only if it is the one used. */
  private record Copy(Path file, int textHash, ParsedModule module, List<Problem> problems) {}

  /** A file of several modules, kept so that it is not read again for each. */
  private record Bundle(Path file, List<ModuleText> modules) {}

  private static final Comparator<Copy> BEST_FIRST =
      Comparator.comparing((Copy copy) -> copy.module().revision())
          .thenComparingInt(copy -> copy.module().nodes().size() + copy.module().types().size())
          .thenComparingInt(Copy::textHash)
          .reversed()
          .thenComparing(Copy::file);

  /** One name declared more often than this in one file is not an accident. */
  private static final int COPIES_A_FILE = 8;

  private final Map<String, List<Path>> files;
  private final BuiltInModules builtIn;
  private final Consumer<Problem> warnings;
  private final SortedSet<String> names;
  private final Map<String, List<Scope>> copies = new HashMap<>();
  private final Map<String, Optional<CompiledModule>> compiled = new HashMap<>();
  private final Resolutions.Depth depth = new Resolutions.Depth();
  private SoftReference<@Nullable Bundle> lastBundle = new SoftReference<>(null);

  Library(Map<String, List<Path>> files, BuiltInModules builtIn, Consumer<Problem> warnings) {
    this.files = files;
    this.builtIn = builtIn;
    this.warnings = warnings;
    SortedSet<String> all = new TreeSet<>(files.keySet());
    all.addAll(builtIn.names());
    this.names = Collections.unmodifiableSortedSet(all);
  }

  SortedSet<String> names() {
    return names;
  }

  boolean has(String name) {
    return names.contains(name);
  }

  boolean isOnlyInPart(String name) {
    return !files.containsKey(name) && !builtIn.subtrees(name).isEmpty();
  }

  boolean replacesBuiltIn(String name) {
    return files.containsKey(name) && builtIn.names().contains(name);
  }

  Resolutions.Depth depth() {
    return depth;
  }

  @Nullable CompiledModule builtIn(String name) {
    return builtIn.module(name);
  }

  /** The best copy in the user's files of which anything compiles. */
  @Nullable CompiledModule fromFiles(String name) {
    if (!files.containsKey(name)) {
      return null;
    }
    return compiled.computeIfAbsent(name, this::compileBest).orElse(null);
  }

  private Optional<CompiledModule> compileBest(String name) {
    boolean shipped = builtIn.names().contains(name);
    for (Scope copy : copies(name)) {
      if (copy instanceof SourceScope source
          && (source.isOfUse() || (source.isBlank() && !shipped))) {
        return Optional.of(source.compiled());
      }
    }
    if (shipped) {
      Path file = Collections.min(files.getOrDefault(name, List.of()));
      warn(file, "nothing of " + name + " compiles, so the built-in module of that name is used");
    }
    return Optional.empty();
  }

  /** The copies in files, best first, and then the built-in one. */
  List<Scope> copies(String name) {
    List<Scope> known = copies.get(name);
    if (known != null) {
      return known;
    }
    List<Copy> found = new ArrayList<>();
    files.getOrDefault(name, List.of()).forEach(file -> read(file, name, found));
    found.sort(BEST_FIRST);
    List<Scope> scopes = new ArrayList<>();
    for (Copy copy : found) {
      Copy best = found.get(0);
      if (scopes.isEmpty()) {
        copy.problems().forEach(warnings);
      } else if (copy.textHash() == best.textHash() && !copy.file().equals(best.file())) {
        continue;
      } else {
        warn(
            copy.file(),
            "the copy of " + name + " in " + best.file() + " is preferred to this one");
      }
      scopes.add(
          new SourceScope(copy.module(), this, new Warnings(copy.file().toString(), warnings)));
    }
    CompiledModule shipped = builtIn.module(name);
    if (shipped != null) {
      scopes.add(new CompiledScope(shipped));
    }
    copies.put(name, scopes);
    return scopes;
  }

  private void warn(Path file, String message) {
    warnings.accept(new Problem(file.toString(), 0, message));
  }

  private void read(Path file, String name, List<Copy> found) {
    List<ModuleText> texts =
        modulesIn(file).stream()
            .filter(text -> text.name().equals(name))
            .limit(COPIES_A_FILE)
            .toList();
    for (ModuleText text : texts) {
      List<Problem> problems = new ArrayList<>();
      ParsedModule module = ModuleParser.parse(text, new Warnings(file.toString(), problems::add));
      if (module == null) {
        problems.forEach(warnings);
      } else {
        found.add(new Copy(file, text.body().hashCode(), module, problems));
      }
    }
  }

  private List<ModuleText> modulesIn(Path file) {
    Bundle bundle = lastBundle.get();
    if (bundle != null && bundle.file().equals(file)) {
      return bundle.modules();
    }
    try (InputStream in = Files.newInputStream(file)) {
      List<ModuleText> modules =
          ModuleText.in(TextDecoder.lenient(in.readNBytes(Limits.FILE_BYTES)));
      if (modules.size() > 1) {
        lastBundle = new SoftReference<>(new Bundle(file, modules));
      }
      return modules;
    } catch (IOException | IllegalArgumentException e) {
      warn(file, "skipped: " + MibFolders.reason(e));
      return List.of();
    }
  }
}
