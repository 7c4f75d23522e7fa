package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.Spellings;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.router.Router;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code simulate} that say what happens to scripted routers over time. */
final class SimulateEvents {
  @Option(
      names = "--flap",
      paramLabel = "TIME",
      description = "This often, cut a link or peer of one scripted router, or mend the last one.")
  private @Nullable String flap;

  @Option(
      names = "--restart",
      paramLabel = "TIME",
      description = "This often, restart one scripted router, with other ifIndex values.")
  private @Nullable String restart;

  @Option(
      names = "--outage",
      paramLabel = "TIME",
      description = "This often, silence one scripted router, and bring back the last one.")
  private @Nullable String outage;

  private final PriorityQueue<Due> agenda = new PriorityQueue<>(Comparator.comparing(Due::at));
  private final List<Router> routers = new ArrayList<>();
  private final Random random = new Random();
  private @Nullable Router broken;
  private @Nullable Router silent;
  private Device.Injected silence = () -> {};

  /** The action tells what it did. */
  private record Due(Duration at, Duration period, Supplier<String> action) {}

  void plan(List<Router> all, long seed) {
    routers.addAll(all);
    random.setSeed(seed);
    repeat("--flap", flap, this::flapOne);
    repeat("--restart", restart, this::restartOne);
    repeat("--outage", outage, this::silenceOne);
  }

  void run(Duration lifetime, PrintWriter err) throws InterruptedException {
    Duration now = Duration.ZERO;
    while (!agenda.isEmpty() && agenda.element().at().compareTo(lifetime) < 0) {
      Due due = agenda.remove();
      Thread.sleep(due.at().minus(now).toMillis());
      now = due.at();
      err.println(due.action().get());
      err.flush();
      agenda.add(new Due(now.plus(due.period()), due.period(), due.action()));
    }
    Thread.sleep(lifetime.minus(now).toMillis());
  }

  private void repeat(String option, @Nullable String interval, Supplier<String> action) {
    if (interval == null) {
      return;
    }
    Duration period = Spellings.duration(interval);
    if (period.toMillis() < 1) {
      throw new CommandException(option + " must be at least 1ms");
    }
    if (routers.isEmpty()) {
      throw new CommandException(option + " needs scripted routers; add --routers");
    }
    agenda.add(new Due(period, period, action));
  }

  private String flapOne() {
    Router router = broken != null ? broken : pick();
    broken = broken == null ? router : null;
    return router.name() + ": " + router.flap(random);
  }

  private String restartOne() {
    Router router = pick();
    router.restartRenumbered();
    return router.name() + ": restarted";
  }

  private String silenceOne() {
    silence.close();
    Router router = pick();
    if (router.equals(silent)) {
      silent = null;
      silence = () -> {};
      return router.name() + ": back";
    }
    silent = router;
    silence = router.device().inject(Faults.silence());
    return router.name() + ": silent";
  }

  private Router pick() {
    return routers.get(random.nextInt(routers.size()));
  }
}
