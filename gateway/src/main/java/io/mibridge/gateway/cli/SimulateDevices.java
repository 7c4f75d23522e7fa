package io.mibridge.gateway.cli;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.recording.Recording;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code simulate} that say which devices there are. */
final class SimulateDevices {
  private static final int MAX_ROUTERS = 100_000;
  private static final int SKIPPED_LINES_SHOWN = 5;

  /** All devices by target name, and the scripted routers among them. */
  record Fleet(Map<String, Device> devices, List<Router> routers) {}

  @Parameters(
      paramLabel = "RECORDING",
      description = "A .snmprec file, saved snmpwalk output, or a folder of them.")
  private List<Path> recordings = new ArrayList<>();

  @Mixin private final MibDirsOption mibDirs = new MibDirsOption();

  @Option(
      names = "--routers",
      paramLabel = "N",
      description = "Scripted routers (default: 1 if there is no recording).")
  private @Nullable Integer routers;

  @Option(names = "--ports", paramLabel = "N", description = "Ports of each (default: 4).")
  private int ports = 4;

  @Option(names = "--peers", paramLabel = "N", description = "BGP peers of each (default: 2).")
  private @Nullable Integer peers;

  @Option(
      names = "--backbone",
      description = "Add BGP paths, IS-IS, RSVP, TE, LLDP and an inventory.")
  private boolean backbone;

  @Option(names = "--paths", paramLabel = "N", description = "Computed rows in bgp4PathAttrTable.")
  private int paths;

  Fleet create(PrintWriter err) throws IOException {
    Fleet fleet = new Fleet(new LinkedHashMap<>(), new ArrayList<>());
    MibCatalog mibs = mibDirs.load(warning -> {});
    for (Path path : recordings) {
      if (Files.isDirectory(path)) {
        addFolder(fleet, path, mibs, err);
      } else {
        add(fleet, path, mibs, err);
      }
    }
    int count = Objects.requireNonNullElse(routers, recordings.isEmpty() || backbone ? 1 : 0);
    if (count < (recordings.isEmpty() ? 1 : 0) || count > MAX_ROUTERS) {
      throw new CommandException("--routers must be from 1 to " + MAX_ROUTERS);
    }
    if (count > 0) {
      addRouters(fleet, count);
    }
    return fleet;
  }

  private void addRouters(Fleet fleet, int count) {
    Set<Part> parts = backbone ? EnumSet.allOf(Part.class) : Set.of();
    RouterModel model =
        new RouterModel(
            ports, Objects.requireNonNullElse(peers, Math.min(2, ports)), parts, Set.of());
    for (int n = 1; n <= count; n++) {
      Router router = model.start(freeName(fleet, "router-" + n), Device::realMillis);
      if (paths != 0) {
        router.servePaths(paths);
      }
      fleet.routers.add(router);
      fleet.devices.put(router.name(), router.device());
    }
  }

  /** A folder may hold other files too: each costs one line. */
  private static void addFolder(Fleet fleet, Path folder, MibCatalog mibs, PrintWriter err)
      throws IOException {
    int before = fleet.devices.size();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        try {
          add(fleet, file, mibs, err);
        } catch (InvalidInputException e) {
          err.println(e.getMessage());
        }
      }
    }
    if (fleet.devices.size() == before) {
      throw new CommandException(folder + " holds no recording");
    }
  }

  private static void add(Fleet fleet, Path file, MibCatalog mibs, PrintWriter err) {
    Recording recording = Recording.read(file, mibs);
    List<Problem> skipped = recording.skipped();
    skipped.stream().limit(SKIPPED_LINES_SHOWN).forEach(line -> err.println(line + "; skipped"));
    if (skipped.size() > SKIPPED_LINES_SHOWN) {
      err.println(file + ": " + (skipped.size() - SKIPPED_LINES_SHOWN) + " more lines skipped");
    }
    String name =
        String.valueOf(file.getFileName())
            .replaceFirst("(?i)\\.(snmprec|snmpwalk|walk|txt)$", "")
            .replaceAll("[^A-Za-z0-9._-]+", "-")
            .replaceFirst("^[._-]+", "");
    fleet.devices.put(
        freeName(fleet, name.isEmpty() ? "recording" : name),
        new Device(Image.of(recording.varBinds()), Device::realMillis));
  }

  private static String freeName(Fleet fleet, String wanted) {
    String name = wanted;
    for (int n = 2; fleet.devices.containsKey(name); n++) {
      name = wanted + "-" + n;
    }
    return name;
  }
}
