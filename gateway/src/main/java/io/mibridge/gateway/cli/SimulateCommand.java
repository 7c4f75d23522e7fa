package io.mibridge.gateway.cli;

import io.mibridge.gateway.config.Endpoint;
import io.mibridge.gateway.config.Spellings;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.udp.Access;
import io.mibridge.simulator.udp.Agent;
import io.mibridge.simulator.udp.Receiver;
import io.mibridge.simulator.udp.SimulatorServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code mibridge simulate}. */
@Command(
    name = "simulate",
    description =
        "Serves recordings and scripted routers as SNMP agents, and prints their targets.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  mibridge simulate --backbone",
      "  mibridge simulate edge-1.snmprec walks/ --mib-dir mibs",
      "  mibridge simulate --routers 3 --flap 10s --traps 127.0.0.1:1162",
      "  mibridge simulate --routers 10000 --ports 48 --address-each > fleet.yaml"
    })
@SuppressWarnings("NullAway.Init")
final class SimulateCommand implements Callable<Integer> {
  private static final Duration FOR_EVER = Duration.ofDays(36_500);

  @Spec private CommandSpec spec;
  @Mixin private final SimulateDevices devices = new SimulateDevices();
  @Mixin private final SimulateAccess access = new SimulateAccess();

  @Option(
      names = "--listen",
      paramLabel = "ADDRESS",
      description =
          "The first device's address (default: ${DEFAULT-VALUE}). Others take the next ports. Port 0 takes free ones.")
  private String listen = "127.0.0.1:16100";

  @Option(names = "--address-each", description = "Others take the next addresses instead.")
  private boolean addressEach;

  @Option(names = "--traps", paramLabel = "ADDRESS", description = "Where to send notifications.")
  private @Nullable String traps;

  @Option(names = "--informs", description = "Send informs instead of traps.")
  private boolean informs;

  @Option(
      names = "--fault",
      paramLabel = "FAULT",
      completionCandidates = SimulateFaults.Names.class,
      description = "A fault of every device: ${COMPLETION-CANDIDATES}. May be repeated.")
  private List<String> faults = new ArrayList<>();

  @Mixin private final SimulateEvents events = new SimulateEvents();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds flaps and faults (default: 1).")
  private long seed = 1;

  @Option(names = "--threads", paramLabel = "N", description = "Threads that answer (default: 1).")
  private int threads = 1;

  @Option(names = "--duration", paramLabel = "TIME", description = "Stop after this long.")
  private @Nullable String duration;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    if (threads < 1 || threads > 256) {
      throw new CommandException("--threads must be from 1 to 256");
    }
    try (SimulatorServer server = new SimulatorServer(threads)) {
      Duration lifetime = duration == null ? FOR_EVER : Spellings.duration(duration);
      SimulateDevices.Fleet fleet = devices.create(err);
      events.plan(fleet.routers(), seed);
      printTargets(serve(server, fleet.devices()));
      err.println("Serving " + fleet.devices().size() + " simulated device(s).");
      err.flush();
      events.run(lifetime, err);
      return 0;
    } catch (IllegalArgumentException e) {
      throw new CommandException(String.valueOf(e.getMessage()), e);
    }
  }

  private Map<String, Agent> serve(SimulatorServer server, Map<String, Device> fleet) {
    InetSocketAddress first = Endpoint.listener(listen);
    Access allowed = access.access(first.getAddress().isLoopbackAddress());
    Receiver receiver = traps == null ? null : access.receiver(Endpoint.listener(traps), informs);
    Map<String, Agent> agents = new LinkedHashMap<>();
    for (Map.Entry<String, Device> named : fleet.entrySet()) {
      Device device = named.getValue();
      device.keepRequests(0);
      faults.forEach(fault -> device.inject(SimulateFaults.parse(fault, seed + agents.size())));
      InetSocketAddress address = first;
      try {
        address = nth(first, agents.size());
        Agent agent = server.serve(device, allowed, address);
        if (receiver != null) {
          agent.notify(receiver);
        }
        agents.put(named.getKey(), agent);
      } catch (IOException e) {
        throw new CommandException(
            "cannot serve " + named.getKey() + " on " + text(address) + ": " + e.getMessage(), e);
      }
    }
    return agents;
  }

  private InetSocketAddress nth(InetSocketAddress first, int n) throws IOException {
    if (addressEach) {
      ByteBuffer bytes = ByteBuffer.wrap(first.getAddress().getAddress());
      int tail = bytes.limit() - Integer.BYTES;
      // Java takes a loopback address that ends in 255 for a broadcast, and will not bind it.
      int start = bytes.getInt(tail);
      int steps = (start & 0xFF) + n;
      bytes.putInt(tail, n == 0 ? start : (start & ~0xFF) + steps / 255 * 256 + steps % 255);
      return new InetSocketAddress(InetAddress.getByAddress(bytes.array()), first.getPort());
    }
    int port = first.getPort() == 0 ? 0 : first.getPort() + n;
    if (port > 0xFFFF) {
      throw new CommandException(
          "the devices run past port 65535; start lower, or use --address-each");
    }
    return new InetSocketAddress(first.getAddress(), port);
  }

  private void printTargets(Map<String, Agent> agents) {
    StringBuilder yaml =
        new StringBuilder("credentials:\n  simulated: " + access.yaml() + "\ntargets:\n");
    agents.forEach(
        (name, agent) ->
            yaml.append(
                "  %s: {address: \"%s\", credentials: simulated, writable: true}\n"
                    .formatted(name, text(agent.address()))));
    spec.commandLine().getOut().print(yaml);
    spec.commandLine().getOut().flush();
  }

  /** An address that a gateway on this machine can poll. */
  private static String text(InetSocketAddress address) {
    InetAddress host = address.getAddress();
    String name = host.isAnyLocalAddress() ? "127.0.0.1" : host.getHostAddress();
    return (name.contains(":") ? "[" + name + "]" : name) + ":" + address.getPort();
  }
}
