package io.mibridge.gateway.server;

import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.reload.Stamps;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A configuration file and all that it names. Each file is stamped before it is read, so a change
 * during a load shows afterwards. One thread at a time uses it.
 */
public final class ConfigFiles {
  private record Folders(List<Path> paths, Map<Path, Object> files) {}

  /** What trees are compiled from. */
  private record Inputs(Folders mibs, List<String> modules, Folders mappings) {
    static Inputs of(GatewayConfig config) {
      return new Inputs(
          new Folders(
              config.mibDirs(),
              Stamps.under(config.mibDirs(), path -> !path.startsWith(config.stateDir()))),
          config.mibs(),
          new Folders(config.mappingDirs(), Stamps.under(config.mappingDirs(), Inputs::isYaml)));
    }

    private static boolean isYaml(Path path) {
      String name = path.toString().toLowerCase(Locale.ROOT);
      return name.endsWith(".yaml") || name.endsWith(".yml");
    }
  }

  private record Compiled(Inputs from, Trees trees) {}

  /** Equal views mean that nothing changed between them. */
  record View(Map<Path, Object> files, @Nullable Object folders) {}

  private final Path file;
  private final Map<String, String> environment;
  private View read = new View(Map.of(), null);
  private @Nullable GatewayConfig parsed;
  private @Nullable Compiled compiled;

  public ConfigFiles(Path file, Map<String, String> environment) {
    this.file = file;
    this.environment = environment;
  }

  /**
   * Reads the files. MIBs and mappings are compiled again only if they have changed.
   *
   * @throws io.mibridge.mapping.text.InvalidInputException with every mistake
   */
  public Setup load() {
    Map<Path, Object> stamps = new HashMap<>();
    parsed = null;
    read = new View(stamps, null);
    GatewayConfig config =
        ConfigLoader.load(file, environment, path -> stamps.computeIfAbsent(path, Stamps::of));
    Inputs inputs = Inputs.of(config);
    parsed = config;
    read = new View(stamps, inputs);
    Setup setup = Setup.load(config, () -> trees(config, inputs));
    compiled = new Compiled(inputs, setup.trees());
    return setup;
  }

  /** The files as the last load, good or bad, found them. */
  View asRead() {
    return read;
  }

  /** The same files as they are now. */
  View look() {
    Map<Path, Object> stamps = new HashMap<>();
    read.files().keySet().forEach(path -> stamps.put(path, Stamps.of(path)));
    return new View(stamps, parsed == null ? null : Inputs.of(parsed));
  }

  private Trees trees(GatewayConfig config, Inputs inputs) {
    if (compiled == null
        || !compiled.from().mibs().equals(inputs.mibs())
        || !compiled.from().modules().equals(inputs.modules())) {
      return Setup.compile(config, warning -> LoggerFactory.getLogger("mibs").warn("{}", warning));
    }
    Trees trees = compiled.trees();
    return compiled.from().equals(inputs) ? trees : trees.withMappings(config.mappingDirs());
  }
}
