package io.mibridge.gateway.metrics;

import io.grpc.Status;
import io.mibridge.gateway.access.Refusal;
import io.mibridge.gateway.agent.DeviceStats.Counter;
import io.mibridge.gateway.agent.Reachability;
import io.mibridge.gateway.gnmi.ServiceStats;
import io.mibridge.gateway.log.Log;
import io.mibridge.gateway.reload.ReloadState;
import io.mibridge.gateway.snmp.wire.SessionStats;
import io.mibridge.gateway.snmp.wire.TrapStats;
import io.mibridge.mapping.data.Drop;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.FunctionTimer;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** The meters of the gateway as a whole. Their names are a promise: see docs/operations.md. */
final class GatewayMeters {
  private final Measured measured;
  private final MeterRegistry registry;
  private final Set<Counter> unnamed = EnumSet.allOf(Counter.class);
  private Totals totals = new Totals();

  GatewayMeters(Measured measured, MeterRegistry registry) {
    this.measured = measured;
    this.registry = registry;
    devices();
    snmp();
    Supplier<TrapStats> traps = measured.traps();
    traps(traps == null ? () -> new TrapStats(0, 0, 0, 0, 0, 0, 0, 0, 0) : traps);
    clients();
    process();
    for (Counter counter : unnamed) {
      counter(
          "device.events",
          "Other things that happened to devices.",
          () -> totals.of(counter),
          "kind",
          label(counter));
    }
  }

  /** Sums the devices once for all the meters of a scrape. */
  void refresh() {
    totals = measured.totals().get();
  }

  private void devices() {
    for (Reachability.State state : Reachability.State.values()) {
      gauge(
          "targets",
          "Targets by reachability; unknown until something is asked of them.",
          () -> totals.of(state),
          "state",
          label(state));
    }
    String polls = "Polls for subscribers.";
    counter("polls", polls, total(Counter.POLLS), "outcome", "ok");
    counter("polls", polls, total(Counter.FAILED_POLLS), "outcome", "failed");
    FunctionTimer.builder(
            "mibridge.poll.duration",
            this,
            meters -> meters.totals.of(Counter.POLLS),
            meters -> (double) meters.totals.pollNanos,
            TimeUnit.NANOSECONDS)
        .description("The time that successful polls took.")
        .register(registry);
    counter(
        "skipped.ticks",
        "Polls that were due while the one before still ran.",
        total(Counter.SKIPPED_TICKS));
    counter("device.restarts", "Restarts of agents that were noticed.", total(Counter.RESTARTS));
    for (Drop.Reason reason : Drop.Reason.values()) {
      counter(
          "dropped.values",
          "Values and rows that a device gave and that were left out.",
          () -> totals.of(reason),
          "reason",
          label(reason));
    }
  }

  private void snmp() {
    counter("snmp.requests", "Request PDUs, retries included.", total(Counter.REQUESTS));
    counter("snmp.timeouts", "Requests that got no answer in time.", total(Counter.TIMEOUTS));
    Supplier<SessionStats> sessions = measured.sessions();
    split(
        "snmp.datagrams",
        "Datagrams to and from agents, apart from traps.",
        "direction",
        sessions,
        Map.of("sent", SessionStats::sent, "received", SessionStats::received));
    split(
        "snmp.ignored.replies",
        "Replies that were not used.",
        "reason",
        sessions,
        Map.of(
            "unmatched", SessionStats::unmatched,
            "wrong_source", SessionStats::wrongSource,
            "wrong_security", SessionStats::wrongSecurity,
            "undecodable", SessionStats::undecodable));
    counter(
        "snmp.malformed.varbinds",
        "Varbinds that did not decode, in replies that did.",
        () -> sessions.get().malformedVarBinds());
  }

  private void traps(Supplier<TrapStats> traps) {
    split(
        "traps",
        "Datagrams at the trap port.",
        "outcome",
        traps,
        Map.of(
            "accepted", TrapStats::accepted,
            "unattributed", TrapStats::unattributed,
            "wrong_credentials", TrapStats::wrongCredentials,
            "undecodable", TrapStats::undecodable,
            "replayed", TrapStats::replayed,
            "refused", TrapStats::refused,
            "retransmitted", TrapStats::retransmitted,
            "discovery", TrapStats::discoveries));
    counter(
        "traps.over.limit",
        "Traps past limits.traps-per-second, which only caused a re-read.",
        total(Counter.TRAPS_OVER_LIMIT));
  }

  private void clients() {
    ServiceStats service = measured.service();
    gauge("subscribers", "Open Subscribe calls.", service::subscribers);
    counter("messages.sent", "Responses sent to subscribers.", service::messagesSent);
    counter(
        "coalesced.batches",
        "Polls and traps merged into earlier ones for a slow subscriber.",
        service::batchesCoalesced);
    counter(
        "stuck.subscribers",
        "Subscriptions ended because the client stopped reading.",
        service::stuckSubscribersClosed);
    counter("dropped.events", "Events that a slow subscriber missed.", service::eventsDropped);
    for (Refusal why : Refusal.values()) {
      counter(
          "refusals",
          "Calls and logins that were turned away.",
          () -> measured.authenticator().refused(why),
          "reason",
          label(why));
    }
    for (Status.Code code : Status.Code.values()) {
      counter(
          "sets",
          "Sets by their gRPC status.",
          () -> measured.sets().outcomes().getOrDefault(code, 0L),
          "code",
          code.name());
    }
    counter(
        "audit.failures",
        "Audit lines that could not be written to their file.",
        measured.sets()::auditFailures);
    gauge(
        "open.undos",
        "Targets on which a failed Set is still to be undone.",
        () -> totals.openUndos);
    gauge(
        "pending.commits",
        "Targets with a commit that awaits confirmation.",
        () -> totals.pendingCommits);
  }

  private void process() {
    String version =
        Objects.requireNonNullElse(getClass().getPackage().getImplementationVersion(), "unknown");
    gauge("build.info", "The version, as a label.", () -> 1, "version", version);
    gauge("ready", "1 while /readyz says so.", () -> measured.ready().getAsBoolean() ? 1 : 0);
    ReloadState reloads = measured.reloads();
    split(
        "reloads",
        "Reloads of the configuration.",
        "outcome",
        () -> reloads,
        Map.of("ok", ReloadState::succeeded, "failed", ReloadState::failed));
    gauge(
        "config.ok",
        "0 while files on disk have mistakes, so that older ones are in force.",
        () -> reloads.problems().isEmpty() ? 1 : 0);
    gauge(
        "config.restart.needed",
        "Changed settings that take a restart.",
        () -> reloads.restartNeeded().size());
    gauge(
        "config.waiting.targets",
        "Targets whose change waits for a Set, an undo or a commit.",
        () -> reloads.waiting().size());
    gauge(
        "config.loaded.timestamp.seconds",
        "When the configuration in force was loaded.",
        () -> reloads.loadedAt().getEpochSecond());
    counter(
        "log.lines.left.out",
        "Log lines left out as repeats, or because the output was stuck.",
        Log::leftOut);
  }

  private LongSupplier total(Counter counter) {
    unnamed.remove(counter);
    return () -> totals.of(counter);
  }

  private <T> void split(
      String name,
      String help,
      String label,
      Supplier<T> source,
      Map<String, ToLongFunction<T>> parts) {
    parts.forEach(
        (value, part) -> counter(name, help, () -> part.applyAsLong(source.get()), label, value));
  }

  // Micrometer holds a meter's object weakly and its function strongly, so the object is this.
  private void counter(String name, String help, LongSupplier value, String... labels) {
    FunctionCounter.builder("mibridge." + name, this, meters -> (double) value.getAsLong())
        .description(help)
        .tags(labels)
        .register(registry);
  }

  private void gauge(String name, String help, LongSupplier value, String... labels) {
    Gauge.builder("mibridge." + name, value::getAsLong)
        .description(help)
        .tags(labels)
        .register(registry);
  }

  private static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
