package io.mibridge.mapping.mib;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.text.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Where catalogs come from. */
public final class Mibs {
  private static final MibCatalog BUILT_IN = load(List.of(), problem -> {});

  private Mibs() {}

  /** The modules in the jar. */
  public static MibCatalog builtIn() {
    return BUILT_IN;
  }

  /**
   * The built-in modules and those under some folders. A module in a folder replaces the built-in
   * one of its name; see {@link MibCatalog#forMappings}. Files are listed now and compiled on use.
   *
   * @param mibDirs folders or single files
   * @param warnings called now for skipped files, and later by the thread that first uses a module
   */
  public static MibCatalog load(List<Path> mibDirs, Consumer<Problem> warnings) {
    return Catalog.of(
        new Library(MibFolders.scan(mibDirs, warnings), BuiltInModules.SHIPPED, warnings));
  }

  /** The longest OID that leads everything in a module; empty if it defines only types. */
  public static Oid rootOf(MibModule module) {
    List<MibObject> objects = module.objects();
    if (objects.isEmpty()) {
      return Oid.EMPTY;
    }
    Oid root = objects.get(0).oid();
    while (!objects.get(objects.size() - 1).oid().startsWith(root)) {
      root = root.parent();
    }
    return root;
  }
}
