package io.mibridge.gateway.server;

import io.mibridge.gateway.access.PeerTls;
import io.mibridge.gateway.access.ServerTls;
import io.mibridge.gateway.config.AccessConfig;
import io.mibridge.gateway.config.AdminConfig;
import io.mibridge.gateway.config.ClusterConfig;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.config.TlsConfig;
import io.mibridge.gateway.device.Trees;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.PathException;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Origin;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Nearest;
import io.mibridge.mapping.text.Problem;
import io.mibridge.mapping.text.Problems;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A configuration with all that it names loaded and checked, before anything listens. */
public record Setup(GatewayConfig config, Trees trees) {
  /**
   * Loads MIBs, mappings and certificates.
   *
   * @param warnings takes what is wrong in MIB files, now or when they are first used
   * @throws InvalidInputException with every mistake
   */
  public static Setup load(GatewayConfig config, Consumer<Problem> warnings) {
    return load(config, () -> compile(config, warnings));
  }

  static Trees compile(GatewayConfig config, Consumer<Problem> warnings) {
    return Trees.load(Mibs.load(config.mibDirs(), warnings), config.mappingDirs(), config.mibs());
  }

  static Setup load(GatewayConfig config, Supplier<Trees> compiler) {
    Problems problems = new Problems();
    String file = config.files().isEmpty() ? "configuration" : config.files().get(0).toString();
    Consumer<String> mistakes = message -> problems.add(file, 0, message);
    Trees trees = null;
    try {
      trees = compiler.get();
      for (String name : config.mibs()) {
        checkModule("mibs", name, trees.catalog(), mistakes);
      }
      for (TargetConfig target : config.targets().values()) {
        checkTarget(target, trees, mistakes);
      }
      checkRoles(config.access(), trees, mistakes);
    } catch (InvalidInputException e) {
      e.problems().forEach(problems::add);
    }
    checkTls(config.gnmi().tls(), problems);
    AdminConfig admin = config.admin();
    checkTls(admin == null ? null : admin.tls(), problems);
    ClusterConfig cluster = config.cluster();
    try {
      if (cluster != null) {
        PeerTls.check(cluster.tls());
      }
    } catch (InvalidInputException e) {
      e.problems().forEach(problems::add);
    }
    problems.throwIfAny();
    return new Setup(config, Objects.requireNonNull(trees));
  }

  private static void checkTls(@Nullable TlsConfig tls, Problems problems) {
    try {
      if (tls != null) {
        ServerTls.check(tls);
      }
    } catch (InvalidInputException e) {
      e.problems().forEach(problems::add);
    }
  }

  private static void checkTarget(TargetConfig target, Trees trees, Consumer<String> mistakes) {
    String where = "target '" + target.name() + "'";
    String profile = target.profile();
    Set<String> profiles = trees.mappings().profiles().names();
    if (profile != null && !profile.equals(Profiles.GENERIC) && !profiles.contains(profile)) {
      mistakes.accept(where + ": no profile '" + profile + "'" + Nearest.hint(profile, profiles));
    }
    target
        .moduleRoots()
        .keySet()
        .forEach(name -> checkModule(where, name, trees.catalog(), mistakes));
  }

  /** A misspelt prefix would quietly allow nothing. */
  private static void checkRoles(AccessConfig access, Trees trees, Consumer<String> mistakes) {
    Set<String> prefixes = new TreeSet<>();
    for (AccessConfig.User user : access.users().values()) {
      user.rules()
          .forEach(rule -> prefixes.addAll(Objects.requireNonNullElse(rule.paths(), List.of())));
    }
    for (String prefix : prefixes) {
      int colon = prefix.indexOf(':');
      Tree tree = trees.of(Objects.requireNonNull(Origin.parse(prefix.substring(0, colon))));
      try {
        PathMatcher.match(tree, DataPath.parse(prefix.substring(colon + 1)), Integer.MAX_VALUE);
      } catch (PathException | IllegalArgumentException e) {
        mistakes.accept("a role's path allows nothing: " + e.getMessage());
      }
    }
  }

  private static void checkModule(
      String where, String name, MibCatalog catalog, Consumer<String> mistakes) {
    if (catalog.module(name) == null) {
      mistakes.accept(
          where
              + ": no MIB module '"
              + name
              + "' can be loaded"
              + Nearest.hint(name, catalog.moduleNames()));
    }
  }
}
