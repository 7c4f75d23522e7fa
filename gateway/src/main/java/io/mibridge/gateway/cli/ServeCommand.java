package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.config.GatewayConfig;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gateway.server.Setup;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mibridge serve}. */
@Command(
    name = "serve",
    description = "Runs the gateway until it is stopped.",
    footer = {
      SnmpOptions.ENVIRONMENT_HELP,
      "%nExamples:",
      "  mibridge serve --config mibridge.yaml",
      "  SNMP_COMMUNITY=... mibridge serve --target 192.0.2.1"
    })
final class ServeCommand implements Callable<Integer> {
  @Option(
      names = {"-c", "--config"},
      paramLabel = "FILE",
      description = "The configuration.")
  private @Nullable Path config;

  @Mixin private final ServeTarget target = new ServeTarget();

  @Spec
  @SuppressWarnings("NullAway.Init")
  private CommandSpec spec;

  @Override
  public Integer call() throws InterruptedException {
    Setup setup =
        Setup.load(configuration(), warning -> LoggerFactory.getLogger("mibs").warn("{}", warning));
    Gateway gateway = start(setup);
    Runtime.getRuntime().addShutdownHook(new Thread(gateway::close, "shutdown"));
    new CountDownLatch(1).await();
    return 0;
  }

  private GatewayConfig configuration() {
    if (config == null) {
      return target.config();
    }
    if (target.isGiven()) {
      throw CommandException.usage(
          "give --config or --target, not both. In serve, -c is the configuration; the community comes from SNMP_COMMUNITY or --community-file");
    }
    for (OptionSpec option : spec.mixins().getOrDefault("target", spec).options()) {
      if (spec.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
        throw CommandException.usage(
            option.longestName() + " goes with --target; with --config, set it in the file");
      }
    }
    return ConfigLoader.load(config, System.getenv());
  }

  static Gateway start(Setup setup) {
    try {
      return Gateway.start(setup);
    } catch (UncheckedIOException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
