package io.mibridge.gateway.cli;

import io.mibridge.mapping.text.InvalidInputException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The entry point. */
@Command(
    name = "mibridge",
    description = "Makes routers that only speak SNMP look like gNMI devices.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    subcommands = {
      DemoCommand.class,
      ServeCommand.class,
      CheckCommand.class,
      HashPasswordCommand.class,
      MibCommand.class,
      SimulateCommand.class
    },
    versionProvider = Main.Version.class)
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main()).setExecutionExceptionHandler(Main::report);
  }

  private static int report(Exception failure, CommandLine command, ParseResult parsed)
      throws Exception {
    if (failure instanceof InvalidInputException || failure instanceof CommandException) {
      command.getErr().println(failure.getMessage());
      return failure instanceof CommandException known ? known.status() : 1;
    }
    throw failure;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"mibridge " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
