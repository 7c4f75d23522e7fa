package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Trees;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.text.Nearest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that add MIBs and mappings to the built-in ones, and choose among them. */
final class TreeOptions {
  @Mixin private final MibDirsOption mibDirs = new MibDirsOption();

  @Option(
      names = "--mapping-dir",
      paramLabel = "DIR",
      description = "A folder of mapping files. May be repeated.")
  private List<Path> mappingDirs = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "The vendor profile (default: chosen by sysObjectID).")
  private @Nullable String profile;

  /** Warnings about MIB files are left to {@code check} and {@code mib objects}. */
  Trees load() {
    Trees trees = Trees.load(mibDirs.load(warning -> {}), mappingDirs(), List.of());
    Set<String> known = trees.mappings().profiles().names();
    if (profile != null && !profile.equals(Profiles.GENERIC) && !known.contains(profile)) {
      throw CommandException.usage("no profile '" + profile + "'" + Nearest.hint(profile, known));
    }
    return trees;
  }

  DeviceTraits traits() {
    return new DeviceTraits(profile, Map.of(), DeviceTraits.DEFAULTS.charset());
  }

  TargetConfig.Builder apply(TargetConfig.Builder target) {
    return profile == null ? target : target.profile(profile);
  }

  GatewayConfig apply(GatewayConfig config) {
    return config.withFolders(mibDirs.dirs(), mappingDirs());
  }

  private List<Path> mappingDirs() {
    for (Path dir : mappingDirs) {
      if (!Files.exists(dir)) {
        throw new CommandException("--mapping-dir " + dir + " does not exist");
      }
    }
    return mappingDirs;
  }
}
