package io.mibridge.mapping.mib;

import io.mibridge.mapping.mib.CompiledModule.Definition;
import io.mibridge.mapping.mib.CompiledModule.Reference;
import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Links a library's modules on demand. Loading holds the library's lock; reading takes none. */
final class Catalog implements MibCatalog {
  /** Of two objects with one OID, the same one wins whichever was loaded first. */
  private static final BinaryOperator<MibObject> PREFERRED =
      BinaryOperator.minBy(
          Comparator.comparing((MibObject object) -> object.kind() == Kind.NODE)
              .thenComparing(object -> !BuiltInModules.SHIPPED.names().contains(object.module()))
              .thenComparing(MibObject::qualifiedName));

  private final Library library;
  private final Secrets secrets;

  /** Null in the catalog for mappings itself. */
  private final @Nullable Catalog forMappings;

  private final Map<String, Optional<MibModule>> published = new ConcurrentHashMap<>();
  private final Map<Oid, MibObject> byOid = new ConcurrentHashMap<>();
  private final Map<String, Optional<LinkedModule>> chosen = new HashMap<>();
  private final IdentityHashMap<CompiledModule, LinkedModule> linked = new IdentityHashMap<>();
  private final List<LinkedModule> unlinked = new ArrayList<>();

  private Catalog(Library library, Secrets secrets, @Nullable Catalog forMappings) {
    this.library = library;
    this.secrets = secrets;
    this.forMappings = forMappings;
  }

  static Catalog of(Library library) {
    Secrets secrets = new Secrets();
    boolean plain = library.names().stream().noneMatch(library::replacesBuiltIn);
    return new Catalog(library, secrets, plain ? null : new Catalog(library, secrets, null));
  }

  @Override
  public SortedSet<String> moduleNames() {
    return library.names();
  }

  @Override
  public @Nullable MibModule module(String name) {
    if (!library.has(name)) {
      return null;
    }
    Optional<MibModule> known = published.get(name);
    return known != null ? known.orElse(null) : load(name);
  }

  @Override
  public @Nullable MibObject nearest(Oid oid) {
    for (int length = oid.length(); length > 0; length--) {
      MibObject found = byOid.get(oid.slice(0, length));
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  @Override
  public boolean isSecret(Oid oid) {
    return secrets.cover(oid);
  }

  @Override
  public MibCatalog forMappings() {
    return forMappings == null ? this : forMappings;
  }

  private @Nullable MibModule load(String name) {
    synchronized (library) {
      LinkedModule module = choose(name);
      // Linking one module may add others, and they may refer back to it.
      for (int i = 0; i < unlinked.size(); i++) {
        LinkedModule next = unlinked.get(i);
        next.link(reference -> resolve(next, reference));
      }
      unlinked.stream().filter(next -> !next.isBuiltIn()).forEach(secrets::addNamedIn);
      for (LinkedModule next : unlinked) {
        if (next.equals(choose(next.name()))) {
          next.objects().forEach(object -> byOid.merge(object.oid(), object, PREFERRED));
        }
      }
      unlinked.clear();
      published.put(name, Optional.ofNullable(module));
      return module;
    }
  }

  private @Nullable LinkedModule choose(String name) {
    Optional<LinkedModule> known = chosen.get(name);
    if (known == null) {
      CompiledModule own = library.fromFiles(name);
      CompiledModule shipped = library.builtIn(name);
      boolean useOwn =
          own != null && (shipped == null || forMappings != null || covers(own, shipped));
      known = Optional.ofNullable(useOwn ? linked(own, false) : linked(shipped, true));
      chosen.put(name, known);
    }
    return known.orElse(null);
  }

  private @Nullable LinkedModule linked(@Nullable CompiledModule compiled, boolean builtIn) {
    if (compiled == null) {
      return null;
    }
    return linked.computeIfAbsent(
        compiled,
        c -> {
          LinkedModule module = new LinkedModule(c, builtIn);
          unlinked.add(module);
          return module;
        });
  }

  /** The object of the chosen copy, unless the copy that was compiled against differs there. */
  private @Nullable MibObject resolve(LinkedModule from, Reference reference) {
    String name = reference.name();
    if (reference.module().equals(from.name()) && from.object(name) != null) {
      return from.object(name);
    }
    MibObject visible = object(choose(reference.module()), name);
    if (!library.replacesBuiltIn(reference.module())) {
      return visible;
    }
    MibObject meant =
        from.isBuiltIn()
            ? null
            : object(linked(library.fromFiles(reference.module()), false), name);
    meant = meant != null ? meant : object(linked(library.builtIn(reference.module()), true), name);
    boolean same =
        visible != null
            && meant != null
            && visible.oid().equals(meant.oid())
            && visible.kind() == meant.kind();
    return same ? visible : meant;
  }

  private static @Nullable MibObject object(@Nullable MibModule module, String name) {
    return module == null ? null : module.object(name);
  }

  /** Whether whatever was written against the built-in copy means the same with the user's. */
  private static boolean covers(CompiledModule own, CompiledModule shipped) {
    Map<String, Definition> offered = new HashMap<>();
    own.definitions().forEach(definition -> offered.putIfAbsent(definition.name(), definition));
    return shipped.definitions().stream()
        .allMatch(
            needed -> needed.kind() == Kind.NODE || covers(offered.get(needed.name()), needed));
  }

  private static boolean covers(@Nullable Definition offered, Definition needed) {
    if (offered == null
        || !offered.oid().equals(needed.oid())
        || offered.kind() != needed.kind()
        || offered.access() != needed.access()
        || !indexNames(offered).equals(indexNames(needed))) {
      return false;
    }
    Syntax has = offered.syntax();
    Syntax wants = needed.syntax();
    return wants == null
        || (has != null
            && has.type() == wants.type()
            && has.conventions().containsAll(wants.conventions())
            && has.labels().entrySet().containsAll(wants.labels().entrySet()));
  }

  private static List<String> indexNames(Definition row) {
    return row.index().stream().map(part -> part.object().name()).toList();
  }
}
