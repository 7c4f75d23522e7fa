package io.mibridge.gateway.device;

import io.mibridge.mapping.generic.MibTree;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.Origin;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/** Everything that is compiled once for all devices. */
public record Trees(MibCatalog catalog, Mappings mappings, MibTree mibs, StatusTree status) {
  /** Up to this many modules in mib-dirs all count as loaded; of more, only those asked for. */
  private static final int FEW_MODULES = 200;

  /**
   * Compiles the mappings.
   *
   * @param named modules that the configuration asks for
   * @throws io.mibridge.mapping.text.InvalidInputException with every mistake in them
   */
  public static Trees load(MibCatalog catalog, List<Path> mappingDirs, Collection<String> named) {
    TreeSet<String> loaded = new TreeSet<>(Mibs.builtIn().moduleNames());
    loaded.addAll(
        catalog.moduleNames().size() - loaded.size() <= FEW_MODULES
            ? catalog.moduleNames()
            : named);
    return new Trees(
        catalog,
        Mappings.load(catalog, mappingDirs),
        new MibTree(catalog, loaded),
        new StatusTree());
  }

  /** The same with the mappings compiled again. */
  public Trees withMappings(List<Path> mappingDirs) {
    return new Trees(catalog, Mappings.load(catalog, mappingDirs), mibs, status);
  }

  public Tree of(Origin origin) {
    return switch (origin) {
      case OPENCONFIG -> mappings;
      case MIB -> mibs;
      case MIBRIDGE -> status;
    };
  }
}
