package io.mibridge.gateway.config;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the gateway is told.
 *
 * @param mibs modules to compile at start
 * @param targets by name, in the order of the files
 * @param files what this was read from: the file itself, secret files, inventories, and the folder
 *     of each inventory pattern. Symbolic links are not resolved, so a swap of one can be seen.
 */
public record GatewayConfig(
    GnmiConfig gnmi,
    @Nullable TrapConfig traps,
    @Nullable AdminConfig admin,
    LogConfig log,
    Path stateDir,
    List<Path> mibDirs,
    List<Path> mappingDirs,
    List<String> mibs,
    Map<String, TargetConfig> targets,
    Limits limits,
    AccessConfig access,
    @Nullable ClusterConfig cluster,
    List<Path> files) {
  public GatewayConfig {
    mibDirs = List.copyOf(mibDirs);
    mappingDirs = List.copyOf(mappingDirs);
    mibs = List.copyOf(mibs);
    targets = Collections.unmodifiableMap(new LinkedHashMap<>(targets));
    files = List.copyOf(files);
  }

  /** The same with other folders of MIBs and mappings. */
  public GatewayConfig withFolders(List<Path> mibFolders, List<Path> mappingFolders) {
    return new GatewayConfig(
        gnmi,
        traps,
        admin,
        log,
        stateDir,
        mibFolders,
        mappingFolders,
        mibs,
        targets,
        limits,
        access,
        cluster,
        files);
  }

  /** A configuration that comes from no file, with the defaults for all else. */
  public static GatewayConfig of(
      GnmiConfig gnmi,
      @Nullable TrapConfig traps,
      @Nullable AdminConfig admin,
      Path stateDir,
      List<TargetConfig> targets) {
    Map<String, TargetConfig> byName = new LinkedHashMap<>();
    targets.forEach(target -> byName.put(target.name(), target));
    return new GatewayConfig(
        gnmi,
        traps,
        admin,
        LogConfig.DEFAULTS,
        stateDir,
        List.of(),
        List.of(),
        List.of(),
        byName,
        Limits.DEFAULTS,
        AccessConfig.NO_USERS,
        null,
        List.of());
  }
}
