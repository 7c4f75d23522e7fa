package io.mibridge.gateway.cli;

import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.inspect.Contact;
import io.mibridge.gateway.inspect.LiveDevice;
import io.mibridge.gateway.inspect.Probe;
import io.mibridge.gateway.inspect.TargetEntry;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.data.Drop;
import io.mibridge.mapping.mib.MibObject;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mibridge probe}. */
@Command(
    name = "probe",
    description = "Says what a device is and which paths it can fill, or why it cannot be read.",
    footer = {
      SnmpOptions.ENVIRONMENT_HELP,
      "%nExamples:",
      "  mibridge probe -c COMMUNITY 192.0.2.1",
      "  mibridge probe -u monitor -a SHA-256 -A PASSWORD -x AES -X PASSWORD edge-1",
      "  mibridge probe --config mibridge.yaml edge-1",
      "  mibridge probe --recording edge-1.snmprec"
    })
@SuppressWarnings("NullAway.Init")
final class ProbeCommand implements Callable<Integer> {
  private static final int MODULES_SHOWN = 3;
  private static final int DROPS_SHOWN = 10;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "ADDRESS", arity = "0..1", description = "HOST or HOST:PORT.")
  private @Nullable String address;

  @Mixin private final DeviceOptions device = new DeviceOptions();

  @Option(
      names = "--patience",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "How long to read one list (default: 60s).")
  private Duration patience = Duration.ofSeconds(60);

  @Override
  public Integer call() throws IOException {
    Screen screen = new Screen(spec);
    return device.with(address, device.trees(), screen, live -> report(live, screen));
  }

  static List<String> drops(Map<Drop, Long> drops) {
    List<String> lines = new ArrayList<>();
    drops.entrySet().stream()
        .sorted(
            Map.Entry.<Drop, Long>comparingByValue()
                .reversed()
                .thenComparing(it -> it.getKey().toString()))
        .limit(DROPS_SHOWN)
        .forEach(
            it ->
                lines.add(
                    "%6d  %s: %s"
                        .formatted(
                            it.getValue(),
                            it.getKey().reason(),
                            it.getKey().subject().replaceAll("\\[[^]]*]", ""))));
    if (drops.size() > DROPS_SHOWN) {
      lines.add("and " + (drops.size() - DROPS_SHOWN) + " more kinds");
    }
    return lines;
  }

  private int report(LiveDevice live, Screen screen) {
    Probe probe = new Probe(live);
    Probe.Identity identity = probe.identity();
    screen.heading(
        device.isRecording() ? "The recorded device" : Contact.address(live.target()) + " answers");
    fact(screen, "Name", identity.name());
    fact(screen, "Description", identity.description());
    fact(screen, "sysObjectID", identity.objectId());
    fact(screen, "Up for", identity.upTime());
    fact(screen, "Profile", identity.profile());

    List<Probe.Finding> filled = new ArrayList<>();
    List<String> lacking = new ArrayList<>();
    List<String> failed = new ArrayList<>();
    screen.heading("It fills");
    screen.line(screen.dim("    rows  leaves  path"));
    probe.survey(
        patience,
        found -> {
          if (found.failure() != null) {
            failed.add(found.path() + ": " + screen.bad(found.failure()));
          } else if (found.entries() == 0) {
            lacking.add(
                found.path()
                    + (found.tables().isEmpty() ? "" : "  " + screen.dim(modules(found.tables()))));
          } else {
            filled.add(found);
            screen.line(
                "  %6d  %6s  %s"
                    .formatted(
                        found.entries(),
                        found.filled() + "/" + found.leaves(),
                        screen.good(found.path())));
          }
        });
    if (filled.stream()
        .noneMatch(found -> found.list().isList() && !found.path().startsWith("/system"))) {
      screen.line(
          "  Next to nothing. The view of these credentials may hide the rest: check it on the device.");
    }
    screen.section(
        "It has no rows for (not implemented, not configured, or outside the view)", lacking);
    screen.section("Values left out, by reason", drops(probe.drops()));
    screen.section("Could not be read", failed);
    if (!device.isRecording() && !device.isConfigured()) {
      nextSteps(live.target(), identity.name(), screen);
    }
    return failed.isEmpty() ? 0 : CommandException.FAILED;
  }

  private void nextSteps(TargetConfig target, String name, Screen screen) {
    screen.heading("For a configuration file");
    TargetEntry.of(target, name).lines().forEach(screen::line);
    screen.heading("To stream from it now");
    String secrets = "SNMP_COMMUNITY=... ";
    String flags = target.credentials().version() == Credentials.Version.V1 ? " -v 1" : "";
    if (target.credentials() instanceof Credentials.Usm usm) {
      secrets = "";
      flags = " -u " + usm.user();
      if (usm.auth() != null) {
        secrets += "SNMP_AUTH_PASSWORD=... ";
        flags += " -a " + usm.auth().protocol().name().replace('_', '-');
      }
      if (usm.privacy() != null) {
        secrets += "SNMP_PRIVACY_PASSWORD=... ";
        flags += " -x " + usm.privacy().protocol().name().replace('_', '-');
      }
    }
    flags += target.profile() == null ? "" : " --profile " + target.profile();
    String where = String.valueOf(address).contains("[") ? "'" + address + "'" : address;
    screen.line("  " + secrets + "mibridge serve --target " + where + flags + " &");
    screen.line("  mibridge subscribe /interfaces/interface/state");
  }

  private static void fact(Screen screen, String label, String value) {
    if (!value.isEmpty()) {
      screen.line("  %-12s %s".formatted(label, Line.printable(value)));
    }
  }

  private static String modules(List<MibObject> tables) {
    List<String> names = tables.stream().map(MibObject::module).distinct().toList();
    return String.join(", ", names.subList(0, Math.min(MODULES_SHOWN, names.size())))
        + (names.size() > MODULES_SHOWN ? ", ..." : "");
  }
}
