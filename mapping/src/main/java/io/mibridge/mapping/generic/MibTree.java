package io.mibridge.mapping.generic;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.MibModule;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.Source;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Oid;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Every module of a catalog. A module's tree is built when a path first names it. */
public final class MibTree implements Tree {
  private final MibCatalog catalog;
  private final Collection<String> loaded;
  private final Map<String, SchemaNode> tops = new HashMap<>();
  private final Map<SchemaNode, Source> sources = new ConcurrentHashMap<>();
  private @Nullable Map<Oid, List<MibObject>> augmentations;

  /**
   * Serves a catalog.
   *
   * @param loaded the modules that are compiled before any tree is built, so that their AUGMENTS
   *     show in other modules' rows and their tables can be pointed at
   */
  public MibTree(MibCatalog catalog, Collection<String> loaded) {
    this.catalog = catalog;
    this.loaded = loaded;
  }

  @Override
  public Origin origin() {
    return Origin.MIB;
  }

  @Override
  public Collection<String> topNames() {
    return catalog.moduleNames();
  }

  @Override
  public synchronized @Nullable SchemaNode top(String name) {
    SchemaNode known = tops.get(name);
    MibModule module = known == null ? catalog.module(name) : null;
    if (module == null) {
      return known;
    }
    ModuleTree tree = new ModuleTree(module, catalog, augmentations());
    tree.sources().forEach(source -> sources.put(source.entry(), source));
    tops.put(name, tree.top());
    return tree.top();
  }

  @Override
  public List<Source> sources(SchemaNode entry) {
    Source source = sources.get(entry);
    return source == null ? List.of() : List.of(source);
  }

  @Override
  public List<Model> models() {
    return modules().stream()
        .filter(module -> module.objects().stream().anyMatch(it -> it.access().isReadable()))
        .map(module -> new Model(module.name(), "SMI", module.revision()))
        .toList();
  }

  /** Compiles the loaded modules, so that the catalog knows their OIDs. Not for an event loop. */
  public void compileLoaded() {
    loaded.forEach(catalog::module);
  }

  private List<MibModule> modules() {
    return loaded.stream().map(catalog::module).filter(Objects::nonNull).toList();
  }

  private Map<Oid, List<MibObject>> augmentations() {
    if (augmentations == null) {
      Map<Oid, List<MibObject>> found = new HashMap<>();
      for (MibModule module : modules()) {
        for (MibObject row : module.objects()) {
          MibObject base = ModuleTree.baseOf(row);
          if (!base.equals(row)) {
            found.computeIfAbsent(base.oid(), oid -> new ArrayList<>()).add(row);
          }
        }
      }
      augmentations = found;
    }
    return augmentations;
  }
}
