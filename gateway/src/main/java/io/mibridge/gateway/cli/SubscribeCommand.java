package io.mibridge.gateway.cli;

import io.mibridge.gateway.client.GnmiClient;
import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.SubscriptionMode;
import java.io.IOException;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import reactor.core.publisher.Flux;

/** {@code mibridge subscribe}. */
@Command(
    name = "subscribe",
    description =
        "Streams paths from a running gateway. By default, counters are sampled and all else is sent when it changes.",
    footer = {
      "%nExamples:",
      "  mibridge subscribe /interfaces/interface/state",
      "  mibridge subscribe --sample 5s /interfaces/interface/state/counters",
      "  mibridge subscribe --on-change --target '*' /.../session-state --json"
    })
@SuppressWarnings("NullAway.Init")
final class SubscribeCommand implements Callable<Integer> {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "A list without keys means every entry.")
  private List<String> paths = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "Send every leaf this often.")
  private @Nullable Duration sample;

  @Option(names = "--on-change", description = "Send a leaf only when it changes.")
  private boolean onChange;

  @Option(names = "--once", description = "Send the current values and end.")
  private boolean once;

  @Option(names = "--updates-only", description = "Leave out the current values.")
  private boolean updatesOnly;

  @Option(names = "--suppress-redundant", description = "Leave out samples that have not changed.")
  private boolean suppressRedundant;

  @Option(
      names = "--heartbeat",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "Repeat unchanged leaves this often.")
  private Duration heartbeat = Duration.ZERO;

  @Option(names = "--count", paramLabel = "N", description = "End after this many lines.")
  private long count = Long.MAX_VALUE;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "End after this long.")
  private @Nullable Duration duration;

  @Option(
      names = "--wait",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "For a gateway that is still starting (default: 30s).")
  private Duration startUp = Duration.ofSeconds(30);

  @Mixin private final ClientOptions client = new ClientOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (Stream.of(sample != null, onChange, once).filter(given -> given).count() > 1) {
      throw CommandException.usage("give only one of --sample, --on-change and --once");
    }
    if (count < 1) {
      throw CommandException.usage("--count must be at least 1");
    }
    SubscriptionList request = request();
    Screen screen = new Screen(spec);
    client.awaitListener(startUp, screen);
    client.with(gateway -> print(gateway, request, screen));
    return 0;
  }

  private SubscriptionList request() {
    SubscriptionList.Builder list =
        SubscriptionList.newBuilder()
            .setPrefix(client.prefix())
            .setEncoding(Encoding.PROTO)
            .setUpdatesOnly(updatesOnly)
            .setMode(once ? SubscriptionList.Mode.ONCE : SubscriptionList.Mode.STREAM);
    for (String path : paths) {
      list.addSubscriptionBuilder()
          .setPath(Inputs.parse("", path, PathText::parse))
          .setMode(
              sample != null
                  ? SubscriptionMode.SAMPLE
                  : onChange ? SubscriptionMode.ON_CHANGE : SubscriptionMode.TARGET_DEFINED)
          .setSampleInterval(sample == null ? 0 : sample.toNanos())
          .setSuppressRedundant(suppressRedundant)
          .setHeartbeatInterval(heartbeat.toNanos());
    }
    return list.build();
  }

  private void print(GnmiClient gateway, SubscriptionList request, Screen screen) {
    Flux<SubscribeResponse> responses = gateway.subscribe(request);
    long printed = 0;
    for (SubscribeResponse response :
        (duration == null ? responses : responses.take(duration)).toIterable()) {
      if (response.getSyncResponse() && printed == 0 && !updatesOnly) {
        screen.note(whyEmpty(gateway));
      } else if (response.getSyncResponse() && !once && !client.wantsJson()) {
        screen.note("In sync. Waiting for updates; Ctrl-C ends.");
      }
      for (Line line : Line.of(response.getUpdate())) {
        screen.line(
            client.wantsJson()
                ? line.toJson()
                : screen.dim(TIME.format(line.time()))
                    + "  "
                    + (client.isFleet() ? line.target() + "  " : "")
                    + screen.leaf(line));
        if (++printed == count || screen.isClosed()) {
          return;
        }
      }
    }
  }

  /** A stream from a dead device is empty rather than failed, so that it can outlive an outage. */
  private String whyEmpty(GnmiClient gateway) {
    String error = gateway.lastError(client.prefix());
    return error == null
        ? "No value there yet. 'mibridge explain PATH --target ADDRESS' shows why."
        : "The device does not answer: " + error + "\n'mibridge probe ADDRESS' can tell more.";
  }
}
