package io.mibridge.gateway.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The text of {@code /metrics}. Micrometer is loaded by the first scrape, so that it costs neither
 * the start nor a gateway that nobody scrapes. Thread-safe.
 */
public final class Metrics {
  private final Measured measured;
  private final List<MeterBinder> unbound = new ArrayList<>();
  private @Nullable Loaded loaded;

  private record Loaded(PrometheusMeterRegistry registry, GatewayMeters meters) {
    static Loaded of(Measured measured) {
      PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
      new JvmMemoryMetrics().bindTo(registry);
      // Micrometer's own has a name that Prometheus's linter and usual dashboards do not know.
      FunctionCounter.builder(
              "process.cpu.seconds",
              registry,
              unused ->
                  ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toMillis()
                      / 1e3)
          .description("CPU time of the process.")
          .register(registry);
      new FileDescriptorMetrics().bindTo(registry);
      new UptimeMetrics().bindTo(registry);
      return new Loaded(registry, new GatewayMeters(measured, registry));
    }
  }

  public Metrics(Measured measured) {
    this.measured = measured;
  }

  /** Adds meters from the next scrape on. */
  public synchronized void add(MeterBinder binder) {
    unbound.add(binder);
  }

  public synchronized byte[] scrape() {
    if (loaded == null) {
      loaded = Loaded.of(measured);
    }
    for (MeterBinder binder : unbound) {
      binder.bindTo(loaded.registry());
    }
    unbound.clear();
    loaded.meters().refresh();
    StringBuilder text = new StringBuilder(loaded.registry().scrape());
    if (measured.perTarget().getAsBoolean()) {
      TargetSeries.write(measured.fleet().get().devices(), text);
    }
    return text.toString().getBytes(UTF_8);
  }
}
