package io.mibridge.gateway.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
    name = "mibridge",
    description = "Makes routers that only speak SNMP look like gNMI devices.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpAutoWidth = true,
    footer = {
      "%nExamples:",
      "  mibridge demo",
      "  mibridge probe -c COMMUNITY 192.0.2.1",
      "  mibridge serve --config mibridge.yaml",
      "%nExit status: 0 done, 1 failed, 2 wrong usage, 3 no answer, 4 refused."
    },
    versionProvider = Main.Version.class)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          ProbeCommand.class,
          ServeCommand.class,
          GetCommand.class,
          SubscribeCommand.class,
          SetCommand.class,
          CheckCommand.class,
          PathsCommand.class,
          ExplainCommand.class,
          RecordCommand.class,
          SimulateCommand.class,
          MappingCommand.class,
          MibCommand.class,
          HashPasswordCommand.class,
          CompletionCommand.class);

  private Main() {}

  public static void main(String[] args) {
    // Not System.out, which hides a closed pipe and turns text into '?' in the C locale.
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    // Setting up the other commands would be a tenth of a gateway's start.
    boolean serves = args.length > 0 && args[0].equals("serve");
    int status =
        commandLine(serves ? List.of(ServeCommand.class) : COMMANDS).setOut(out).execute(args);
    out.flush();
    System.exit(status);
  }

  static CommandLine commandLine() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<Class<?>> commands) {
    CommandLine main = new CommandLine(new Main());
    commands.forEach(main::addSubcommand);
    return main
        // A community or a value may start with '@'.
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((mistake, args) -> Failures.reportUsage(mistake))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> Failures.report(failure, command.getErr()));
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"mibridge " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
