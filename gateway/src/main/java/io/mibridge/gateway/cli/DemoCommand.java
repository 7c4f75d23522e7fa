package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.Spellings;
import io.mibridge.gateway.demo.Demo;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code mibridge demo}. */
@Command(
    name = "demo",
    description = "Starts simulated routers and a gateway on loopback, and shows the main job.",
    footer = {"%nExample:", "  mibridge demo --duration 15s"})
final class DemoCommand implements Callable<Integer> {
  private static final long CLEAN_UP_SECONDS = 10;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Stop after this long, not at Ctrl-C.")
  private String duration = "8760h";

  @SuppressWarnings("NullAway.Init")
  @Spec
  private CommandSpec spec;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Demo demo = new Demo(spec.commandLine().getOut());
    Duration lifetime = lifetime();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(demo, ended), "shutdown"));
    try {
      demo.run(lifetime);
    } finally {
      ended.countDown();
    }
    return 0;
  }

  private Duration lifetime() {
    try {
      return Spellings.duration(duration);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), "--duration: " + e.getMessage(), e);
    }
  }

  private static void stop(Demo demo, CountDownLatch ended) {
    demo.stop();
    try {
      ended.await(CLEAN_UP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
