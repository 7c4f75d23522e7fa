package io.mibridge.gateway.cli;

import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.inspect.Explanation;
import io.mibridge.gateway.inspect.LiveDevice;
import io.mibridge.gateway.inspect.Served;
import io.mibridge.gateway.inspect.Trial;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.read.Query;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mibridge explain}. */
@Command(
    name = "explain",
    description =
        "Shows how a path becomes SNMP, which paths an OID feeds, or what a Set would send. It never writes.",
    footer = {
      SnmpOptions.ENVIRONMENT_HELP,
      "%nExamples:",
      "  mibridge explain /interfaces/interface/state/oper-status",
      "  mibridge explain /interfaces/interface/state/mtu --target 192.0.2.1",
      "  mibridge explain ifHCInOctets",
      "  mibridge explain --target 192.0.2.1 --update /system/config/hostname edge-2"
    })
@SuppressWarnings("NullAway.Init")
final class ExplainCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH|OID",
      arity = "0..1",
      description = "A path, or an object's name or OID.")
  private @Nullable String subject;

  @Option(
      names = "--target",
      paramLabel = "ADDRESS",
      description = "Also read it from this device.")
  private @Nullable String address;

  @Option(names = "--all", description = "Do not shorten long lists.")
  private boolean all;

  @Mixin private final SetOperations operations = new SetOperations();
  @Mixin private final DeviceOptions device = new DeviceOptions();

  @Override
  public Integer call() throws IOException {
    Screen screen = new Screen(spec);
    if ((subject == null) == operations.isEmpty()) {
      throw CommandException.usage("give one path or OID, or else --update, --replace or --delete");
    }
    Trees trees = device.trees();
    if (subject == null) {
      return explainSet(trees, screen);
    }
    Explanation explanation = new Explanation(trees);
    if (!PathsCommand.isPath(subject)) {
      return explainObject(Inputs.parse(subject, subject, explanation::object), trees, screen);
    }
    Query query = Inputs.parse("", subject, path -> Served.query(trees, path));
    List<Served> leaves = Served.in(query);
    int shown = all ? leaves.size() : Math.min(leaves.size(), 5);
    leaves.subList(0, shown).forEach(leaf -> screen.section(leaf.path(), explanation.leaf(leaf)));
    if (shown < leaves.size()) {
      screen.heading("and " + (leaves.size() - shown) + " more leaves (--all shows them)");
    }
    screen.section("Traps", shorten(explanation.traps(query)));
    if (!hasDevice()) {
      screen.section(
          "Each poll starts with (--target shows the real requests)",
          shorten(explanation.requests(query)));
      return 0;
    }
    return device.with(address, trees, screen, live -> read(live, query, screen));
  }

  private boolean hasDevice() {
    return address != null || device.isRecording();
  }

  private int explainSet(Trees trees, Screen screen) throws IOException {
    if (!hasDevice()) {
      throw CommandException.usage(
          "what a Set sends depends on what the device holds: add --target ADDRESS or --recording FILE");
    }
    SetRequest request = operations.request(List.of()).build();
    return device.with(
        address,
        trees,
        screen,
        live -> {
          live.explain(request).lines().map(Line::printable).forEach(screen::line);
          return 0;
        });
  }

  private int explainObject(MibObject object, Trees trees, Screen screen) throws IOException {
    List<Served> fed = new Explanation(trees).fedBy(object);
    screen.heading(Explanation.describe(object));
    if (fed.isEmpty()) {
      screen.line(
          trees.catalog().isSecret(object.oid())
              ? "  It holds a secret, and is never served."
              : "  It feeds no path by itself.");
      return 0;
    }
    screen.section("Feeds", shorten(fed.stream().map(Served::path).toList()));
    if (!hasDevice()) {
      return 0;
    }
    if (object.syntax() == null) {
      throw CommandException.usage("to read from a device, name one column or scalar, or a path");
    }
    // The MIB tree comes last, and its leaf is the object as the device has it.
    Query query = Served.query(trees, fed.get(fed.size() - 1).path());
    return device.with(address, trees, screen, live -> read(live, query, screen));
  }

  private int read(LiveDevice live, Query query, Screen screen) {
    Trial trial = new Trial(live, query);
    screen.section(
        "Requests of a first read (later ones take names from a cache)", shorten(trial.requests()));
    screen.heading("Values");
    List<Trial.Result> results = trial.results(most());
    for (Trial.Result result : results) {
      screen.line("  " + screen.leaf(result.line()));
      result.raw().forEach(raw -> screen.line("    " + screen.dim("from " + raw)));
    }
    if (results.size() < trial.count()) {
      screen.line("  and " + (trial.count() - results.size()) + " more (--all shows them)");
    }
    if (results.isEmpty()) {
      List<String> given = trial.given(most());
      screen.line(
          given.isEmpty()
              ? "  None: no entry has these keys, or the device does not show these objects."
              : "  None, though the device gave:");
      given.forEach(raw -> screen.line("    " + raw));
    }
    screen.section("Values left out, by reason", ProbeCommand.drops(trial.drops()));
    return 0;
  }

  private int most() {
    return all ? Integer.MAX_VALUE : 20;
  }

  private List<String> shorten(List<String> lines) {
    if (lines.size() <= most()) {
      return lines;
    }
    List<String> shown = new ArrayList<>(lines.subList(0, most()));
    shown.add("and " + (lines.size() - most()) + " more (--all shows them)");
    return shown;
  }
}
