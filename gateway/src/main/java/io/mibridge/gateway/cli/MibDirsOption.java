package io.mibridge.gateway.cli;

import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.text.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Option;

/** The {@code --mib-dir} option. */
final class MibDirsOption {
  @Option(
      names = "--mib-dir",
      paramLabel = "DIR",
      description = "A folder of MIB files, or one file. May be repeated.")
  private List<Path> dirs = new ArrayList<>();

  MibCatalog load(Consumer<Problem> warnings) {
    return Mibs.load(dirs(), warnings);
  }

  List<Path> dirs() {
    for (Path dir : dirs) {
      if (!Files.exists(dir)) {
        throw new CommandException("--mib-dir " + dir + " does not exist");
      }
    }
    return dirs;
  }
}
