package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.server.Setup;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mibridge check}. */
@Command(
    name = "check",
    description =
        "Checks a configuration with its mappings, MIBs and certificates. It sends nothing.",
    footer = {
      "%nThe exit status is 0 if the gateway would start, and 1 if not.",
      "%nExample:",
      "  mibridge check --config mibridge.yaml"
    })
final class CheckCommand implements Callable<Integer> {
  @Option(
      names = {"-c", "--config"},
      required = true,
      paramLabel = "FILE",
      description = "The configuration.")
  private Path config = Path.of("");

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() {
    Setup setup =
        Setup.load(
            ConfigLoader.load(config, System.getenv()),
            warning -> spec.commandLine().getErr().println("warning: " + warning));
    // The gateway compiles a module when it is first used; a check should show its warnings now.
    int modules = setup.trees().mibs().models().size();
    spec.commandLine()
        .getOut()
        .printf(
            "%s is valid: %d target(s), %d MIB modules with objects to serve%n",
            config, setup.config().targets().size(), modules);
    spec.commandLine().getOut().flush();
    return 0;
  }
}
