package io.mibridge.gateway.cli;

import io.mibridge.gateway.inspect.MappingDraft;
import io.mibridge.mapping.mib.MibCatalog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mapping new}. */
@Command(
    name = "new",
    description = "Writes a mapping that serves a MIB table as it is, to edit from there.",
    footer = {
      "%nExamples:",
      "  mibridge mapping new HOST-RESOURCES-MIB::hrStorageTable",
      "  mibridge mapping new ACME-MIB::fanTable --mib-dir mibs -o mappings/fans.yaml"
    })
@SuppressWarnings("NullAway.Init")
final class MappingNewCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "MODULE::table", description = "The table, or its row.")
  private String table;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A new file (default: standard output).")
  private @Nullable Path output;

  @Option(names = "--force", description = "Replace the file if it exists.")
  private boolean force;

  @Mixin private final MibDirsOption mibDirs = new MibDirsOption();

  @Override
  public Integer call() throws IOException {
    MibCatalog catalog = mibDirs.load(warning -> {});
    String draft = Inputs.parse(table, table, name -> MappingDraft.of(name, catalog));
    Screen screen = new Screen(spec);
    if (output == null) {
      draft.lines().forEach(screen::line);
      return 0;
    }
    Files.createDirectories(output.toAbsolutePath().getParent());
    Inputs.checkWritable(output, force);
    Files.writeString(output, draft);
    screen.note(
        "Wrote "
            + output
            + ". Try it with: mibridge mapping test RECORDING --mapping-dir "
            + output);
    return 0;
  }
}
