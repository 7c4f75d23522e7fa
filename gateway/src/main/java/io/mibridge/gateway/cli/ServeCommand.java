package io.mibridge.gateway.cli;

import io.mibridge.gateway.log.Log;
import io.mibridge.gateway.reload.Signals;
import io.mibridge.gateway.server.ConfigFiles;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gateway.server.Reloader;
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
    // Netty would take a stack trace for one buffer in 128, which shows in the latency of traps.
    System.getProperties().putIfAbsent("io.netty.leakDetection.level", "disabled");
    if (config == null) {
      Setup setup =
          Setup.load(
              target.config(), warning -> LoggerFactory.getLogger("mibs").warn("{}", warning));
      return serveUntilStopped(start(setup));
    }
    refuseTargetOptions();
    // It would end the process, and what changes during the start is noticed anyway.
    Signals.on("HUP", () -> {});
    ConfigFiles files = new ConfigFiles(config, System.getenv());
    Setup setup = files.load();
    Log.configure(setup.config().log());
    Gateway gateway = start(setup);
    try (Reloader reloader = Reloader.watch(files, gateway)) {
      Signals.on("HUP", reloader::request);
      return serveUntilStopped(gateway);
    }
  }

  private static int serveUntilStopped(Gateway gateway) throws InterruptedException {
    Log.serve();
    Runnable stop =
        () -> {
          gateway.close();
          Log.flush();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(stop, "shutdown"));
    // Left to the hook alone, an orderly stop would end with status 143, which looks like a
    // failure.
    CountDownLatch terminated = new CountDownLatch(1);
    Signals.on("TERM", terminated::countDown);
    terminated.await();
    LoggerFactory.getLogger(ServeCommand.class).info("stopping");
    stop.run();
    return 0;
  }

  private void refuseTargetOptions() {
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
  }

  static Gateway start(Setup setup) {
    try {
      return Gateway.start(setup);
    } catch (UncheckedIOException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
