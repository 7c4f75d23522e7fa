package io.mibridge.gateway.cli;

import io.mibridge.gateway.inspect.LiveDevice;
import io.mibridge.gateway.recorder.Anonymiser;
import io.mibridge.gateway.recorder.FullWalk;
import io.mibridge.gateway.recorder.SecretFilter;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.OidNames;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.recording.SnmprecWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mibridge record}. */
@Command(
    name = "record",
    description = "Saves a device as a .snmprec file, without its credentials and keys.",
    footer = {
      SnmpOptions.ENVIRONMENT_HELP,
      "%nExamples:",
      "  mibridge record -c COMMUNITY 192.0.2.1 -o edge-1.snmprec",
      "  mibridge record 192.0.2.1 --subtree bgp --anonymise -o for-a-report.snmprec",
      "  mibridge record --recording walk.txt --anonymise -o shared.snmprec"
    })
@SuppressWarnings("NullAway.Init")
final class RecordCommand implements Callable<Integer> {
  private static final int GAPS_SHOWN = 10;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "ADDRESS", arity = "0..1", description = "HOST or HOST:PORT.")
  private @Nullable String address;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "Where to save it; - for standard output.")
  private Path output;

  @Option(names = "--force", description = "Replace the file if it exists.")
  private boolean force;

  @Option(names = "--subtree", paramLabel = "NAME|OID", description = "Only this. May be repeated.")
  private List<String> subtrees = new ArrayList<>();

  @Option(
      names = {"--anonymise", "--anonymize"},
      description = "Replace addresses and text, and drop what no loaded MIB describes.")
  private boolean anonymise;

  @Option(names = "--max-values", paramLabel = "N", description = "Stop there (default: 1000000).")
  private int maxValues = 1_000_000;

  @Mixin private final DeviceOptions device = new DeviceOptions();

  @Override
  public Integer call() throws IOException {
    if (!isStandardOutput()) {
      Inputs.checkWritable(output, force);
    }
    if (maxValues < 1) {
      throw CommandException.usage("--max-values must be at least 1");
    }
    Screen screen = new Screen(spec);
    return device.with(address, device.trees(), screen, live -> record(live, screen));
  }

  private int record(LiveDevice live, Screen screen) {
    MibCatalog catalog = live.trees().catalog();
    Credentials credentials = live.target().credentials();
    SecretFilter secrets = new SecretFilter(catalog, credentials);
    List<Oid> roots = roots(catalog);
    List<String> gaps = new ArrayList<>();
    List<VarBind> read;
    try (ProgressBar bar = new ProgressBar(terminal(), catalog)) {
      FullWalk walk =
          new FullWalk(
              live::ask, credentials.version() != Credentials.Version.V1, maxValues, bar::show);
      try {
        roots.forEach(walk::walk);
      } catch (SnmpException e) {
        gaps.add("the walk did not end: " + e.getMessage());
      }
      gaps.addAll(walk.gaps());
      read = walk.varBinds();
    }
    List<VarBind> open = read.stream().filter(varBind -> !secrets.isSecret(varBind)).toList();
    List<VarBind> kept = anonymise ? new Anonymiser(catalog, new SecureRandom()).apply(open) : open;
    gaps.stream().limit(GAPS_SHOWN).forEach(gap -> screen.note("incomplete: " + gap));
    if (kept.isEmpty()) {
      throw new CommandException(
          "nothing was saved: the device shows nothing there that may be kept");
    }
    int written = save(kept, gaps.size());
    screen.note(
        "Saved %d values%s. Left out: %d secret, %d unreadable%s."
            .formatted(
                written,
                isStandardOutput() ? "" : " in " + output,
                read.size() - open.size(),
                kept.size() - written,
                anonymise
                    ? ", " + (open.size() - kept.size()) + " that no loaded MIB describes"
                    : ""));
    screen.note(
        anonymise
            ? "Numbers, and the names of interfaces and parts, are unchanged. Read the file before you share it."
            : "It has the device's addresses and descriptions; --anonymise replaces them.");
    return gaps.isEmpty() ? 0 : CommandException.FAILED;
  }

  /** Without those that lie under another, which would look like an agent going in circles. */
  private List<Oid> roots(MibCatalog catalog) {
    List<Oid> given =
        subtrees.stream()
            .map(
                text ->
                    Inputs.parse(
                        "--subtree " + text,
                        text,
                        it -> it.matches("[0-9.]+") ? Oid.parse(it) : OidNames.parse(catalog, it)))
            .distinct()
            .sorted()
            .toList();
    return given.isEmpty()
        ? List.of(Oid.of(1))
        : given.stream()
            .filter(root -> given.stream().filter(root::startsWith).count() == 1)
            .toList();
  }

  private int save(List<VarBind> varBinds, int gaps) {
    try {
      if (isStandardOutput()) {
        return write(varBinds, gaps, spec.commandLine().getOut());
      }
      try (Writer file = Files.newBufferedWriter(output)) {
        return write(varBinds, gaps, file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static int write(List<VarBind> varBinds, int gaps, Writer out) throws IOException {
    if (gaps > 0) {
      out.write("# Incomplete: the walk failed in " + gaps + " place(s).\n");
    }
    int written = 0;
    for (VarBind varBind : varBinds) {
      written += SnmprecWriter.write(varBind, out) ? 1 : 0;
    }
    out.flush();
    return written;
  }

  private boolean isStandardOutput() {
    return output.toString().equals("-");
  }

  @SuppressWarnings("SystemConsoleNull") // Null is how Java 17 says that there is no terminal.
  private PrintWriter terminal() {
    return System.console() != null
        ? spec.commandLine().getErr()
        : new PrintWriter(Writer.nullWriter());
  }
}
