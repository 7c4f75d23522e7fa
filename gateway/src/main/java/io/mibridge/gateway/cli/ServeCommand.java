package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gateway.server.Setup;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code mibridge serve}. */
@Command(
    name = "serve",
    description = "Runs the gateway until it is stopped.",
    footer = {"%nExample:", "  mibridge serve --config mibridge.yaml"})
final class ServeCommand implements Callable<Integer> {
  @Option(
      names = {"-c", "--config"},
      required = true,
      paramLabel = "FILE",
      description = "The configuration.")
  private Path config = Path.of("");

  @Override
  public Integer call() throws InterruptedException {
    Setup setup =
        Setup.load(
            ConfigLoader.load(config, System.getenv()),
            warning -> LoggerFactory.getLogger("mibs").warn("{}", warning));
    Gateway gateway = start(setup);
    Runtime.getRuntime().addShutdownHook(new Thread(gateway::close, "shutdown"));
    new CountDownLatch(1).await();
    return 0;
  }

  static Gateway start(Setup setup) {
    try {
      return Gateway.start(setup);
    } catch (UncheckedIOException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }
}
