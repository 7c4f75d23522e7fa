package io.mibridge.gateway.demo;

import io.mibridge.gateway.client.GnmiClient;
import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.SubscriptionMode;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.gnmi.Update;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import reactor.core.Disposable;

/** Shows the main job: samples, a change that a trap brings, a Set, and a Get of a raw MIB. */
public final class Demo {
  private static final String PROTOCOL =
      "/network-instances/network-instance[name=DEFAULT]/protocols/protocol[identifier=BGP][name=DEFAULT]";
  private static final Duration SAMPLE_INTERVAL = Duration.ofSeconds(5);
  private static final Duration TIMEOUT = Duration.ofSeconds(30);
  private static final Duration FIRST_PAUSE = Duration.ofMillis(1500);
  private static final Duration LATER_PAUSE = Duration.ofSeconds(10);
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS").withZone(ZoneId.systemDefault());

  private final PrintWriter out;
  private final CountDownLatch stop = new CountDownLatch(1);
  private final CompletableFuture<Boolean> synced = new CompletableFuture<>();

  public Demo(PrintWriter out) {
    this.out = out;
  }

  /** Runs for a time, counted from the first values, or until {@link #stop}. */
  public void run(Duration duration) throws IOException, InterruptedException {
    try (DemoNetwork network = new DemoNetwork();
        GnmiClient client = GnmiClient.plain(network.gateway().gnmiAddress())) {
      introduce(network);
      say("Subscribe to every target: one counter sampled, link and BGP state on change.");
      Disposable stream =
          client.subscribe(subscriptions()).subscribe(this::show, synced::completeExceptionally);
      try {
        synced.join();
        play(network, client, System.nanoTime() + duration.toNanos());
      } finally {
        stream.dispose();
      }
    }
  }

  public void stop() {
    stop.countDown();
  }

  private void play(DemoNetwork network, GnmiClient client, long end) throws InterruptedException {
    List<Runnable> scenes =
        List.of(
            () -> {
              say("The link on edge-1 eth1 fails. The router sends linkDown and a BGP trap.");
              network.router("edge-1").setLink("eth1", false);
            },
            () -> enable(client, false),
            () -> get(client),
            () -> {
              say("The link on edge-1 eth1 comes back.");
              network.router("edge-1").setLink("eth1", true);
            },
            () -> enable(client, true));
    for (int scene = 0; ; scene++) {
      long pause = (scene < scenes.size() ? FIRST_PAUSE : LATER_PAUSE).toNanos();
      long left = end - System.nanoTime();
      if (stop.await(Math.min(pause, left), TimeUnit.NANOSECONDS) || left <= pause) {
        return;
      }
      scenes.get(scene % scenes.size()).run();
      if (scene == scenes.size() - 1) {
        invite(network);
      }
    }
  }

  private void introduce(DemoNetwork network) {
    out.println("Three simulated routers that only speak SNMP:");
    network
        .agents()
        .forEach(
            (name, agent) ->
                out.printf(
                    "  %s  udp %s, community %s%n", name, Gateway.spell(agent.address()), name));
    out.printf(
        "State is polled only every %d minutes, so each change below comes from a trap or a Set.%n",
        DemoNetwork.RECONCILE.toMinutes());
    invite(network);
  }

  private void invite(DemoNetwork network) {
    out.printf(
        "%nTry it from another terminal (Ctrl-C here stops the demo):%n"
            + "  gnmic -a %s --insecure subscribe --target edge-1 --path /interfaces/interface/state%n",
        Gateway.spell(network.gateway().gnmiAddress()));
    out.printf(
        "The status page is at http://%s/%n",
        Gateway.spell(Objects.requireNonNull(network.gateway().adminAddress())));
    out.flush();
  }

  private static SubscriptionList subscriptions() {
    return SubscriptionList.newBuilder()
        .setPrefix(PathText.target("*"))
        .setEncoding(Encoding.PROTO)
        .addSubscription(
            watch("/interfaces/interface[name=eth2]/state/counters/in-octets")
                .setMode(SubscriptionMode.SAMPLE)
                .setSampleInterval(SAMPLE_INTERVAL.toNanos()))
        .addSubscription(watch("/interfaces/interface[name=eth1]/state/oper-status"))
        .addSubscription(watch("/interfaces/interface[name=eth3]/state/oper-status"))
        .addSubscription(watch(PROTOCOL + "/bgp/neighbors/neighbor/state/session-state"))
        .build();
  }

  private static Subscription.Builder watch(String path) {
    return Subscription.newBuilder()
        .setPath(PathText.parse(path))
        .setMode(SubscriptionMode.ON_CHANGE);
  }

  private void enable(GnmiClient client, boolean enabled) {
    String path = "/interfaces/interface[name=eth3]/config/enabled";
    say("Set on edge-2: " + path + " = " + enabled);
    Update.Builder update =
        Update.newBuilder()
            .setPath(PathText.parse(path))
            .setVal(TypedValue.newBuilder().setBoolVal(enabled));
    client.set(
        SetRequest.newBuilder().setPrefix(PathText.target("edge-2")).addUpdate(update).build(),
        TIMEOUT);
  }

  private void get(GnmiClient client) {
    say("Get from core-1: any MIB is served under origin mib, with no mapping.");
    GetRequest request =
        GetRequest.newBuilder()
            .setPrefix(PathText.target("core-1"))
            .setEncoding(Encoding.PROTO)
            .addPath(
                PathText.parse("mib:/ISIS-MIB/isisISAdjTable/isisISAdjEntry/isisISAdjNeighSysID"))
            .addPath(PathText.parse("mib:/TE-MIB/teTunnelTable/teTunnelEntry/teTunnelName"))
            .build();
    client.get(request, TIMEOUT).getNotificationList().forEach(this::show);
  }

  private void show(SubscribeResponse response) {
    if (response.getSyncResponse()) {
      synced.complete(true);
    } else {
      show(response.getUpdate());
    }
  }

  private void show(Notification notification) {
    for (Line line : Line.of(notification)) {
      out.printf(
          "%s  %s  %s = %s%n",
          CLOCK.format(line.time()),
          line.target(),
          line.path().replace(PROTOCOL, "/..."),
          line.valueText());
    }
    out.flush();
  }

  private void say(String event) {
    out.printf("%n== %s%n", event);
    out.flush();
  }
}
