package io.mibridge.gateway.cli;

import com.google.gson.GsonBuilder;
import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.GetResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mibridge get}. */
@Command(
    name = "get",
    description = "Reads paths from a running gateway.",
    footer = {
      "%nExamples:",
      "  mibridge get /system/state",
      "  mibridge get '/interfaces/interface[name=eth1]/state' --tree",
      "  mibridge get mib:/BGP4-MIB/bgpPeerTable --target edge-1 --json"
    })
@SuppressWarnings("NullAway.Init")
final class GetCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A list without keys means every entry.")
  private List<String> paths = new ArrayList<>();

  @Option(names = "--tree", description = "Print subtrees as JSON_IETF, not one leaf a line.")
  private boolean tree;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "all (the default), config, state or operational.")
  private Kind type = Kind.ALL;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "Default: 2m.")
  private Duration timeout = Duration.ofMinutes(2);

  @Mixin private final ClientOptions client = new ClientOptions();

  private enum Kind {
    ALL,
    CONFIG,
    STATE,
    OPERATIONAL
  }

  @Override
  public Integer call() throws IOException {
    GetRequest request =
        GetRequest.newBuilder()
            .setPrefix(client.prefix())
            .setType(GetRequest.DataType.valueOf(type.name()))
            .setEncoding(tree ? Encoding.JSON_IETF : Encoding.PROTO)
            .addAllPath(
                paths.stream().map(path -> Inputs.parse("", path, PathText::parse)).toList())
            .build();
    client.with(gateway -> print(gateway.get(request, timeout), new Screen(spec)));
    return 0;
  }

  private void print(GetResponse response, Screen screen) {
    List<Line> lines =
        response.getNotificationList().stream().flatMap(it -> Line.of(it).stream()).toList();
    if (lines.isEmpty()) {
      screen.note(
          "The device has no value there. 'mibridge explain PATH --target ADDRESS' shows why.");
    }
    for (Line line : lines) {
      String device = client.isFleet() ? line.target() + "  " : "";
      if (client.wantsJson()) {
        screen.line(line.toJson());
      } else if (tree) {
        screen.note(device + Line.printable(line.path()));
        new GsonBuilder()
            .setPrettyPrinting()
            .disableHtmlEscaping()
            .create()
            .toJson(line.value())
            .lines()
            .map(Line::printable)
            .forEach(screen::line);
      } else {
        screen.line(device + screen.leaf(line));
      }
    }
  }
}
