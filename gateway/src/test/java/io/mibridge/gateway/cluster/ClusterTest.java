package io.mibridge.gateway.cluster;

import static io.mibridge.gateway.cluster.Replicas.PATIENCE;
import static io.mibridge.gateway.cluster.Replicas.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.StreamObserver;
import io.mibridge.gateway.access.PeerTls;
import io.mibridge.gateway.client.GnmiClient;
import io.mibridge.gateway.client.Line;
import io.mibridge.gateway.config.TlsConfig;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.Poll;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.SubscribeResponse;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.gNMIGrpc;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.udp.Receiver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.Disposable;
import reactor.core.publisher.Sinks;

/** Two replicas, with every client at the first. */
class ClusterTest {
  private static final String PORT = "/interfaces/interface[name=%s]";
  private static final String NAME = PORT.formatted("eth1") + "/state/name";

  @TempDir static Path folder;
  private static Replicas replicas;
  private static Gateway a;
  private static Gateway b;
  private static GnmiClient root;
  private static List<String> ofB;

  @BeforeAll
  static void start() throws Exception {
    replicas = new Replicas(folder);
    a = replicas.start("a");
    root = replicas.client(a, "root");
    ofB = replicas.targetsOf("b");
    assertThat(ofB).hasSizeBetween(3, 7);
    startB();
  }

  @AfterAll
  static void stop() throws IOException {
    if (replicas != null) {
      replicas.close();
    }
  }

  @Test
  void aGetOfAllMergesPathsThatOnlySomeShardsHave() {
    Router router = replicas.routers.get("r3");
    router
        .device()
        .store()
        .put(router.oid("ifSpeed.9"), new SnmpValue.Numeric(WireType.GAUGE32, 1));
    String only = "mib:/IF-MIB/ifTable/ifEntry[ifIndex=9]/ifSpeed";
    assertThat(targets(root, Requests.get("*", NAME)))
        .containsExactlyInAnyOrderElementsOf(replicas.routers.keySet());
    assertThat(targets(root, Requests.get("*", only, NAME))).hasSize(9).startsWith("r3");
    assertThatThrownBy(() -> targets(root, Requests.get("*", NAME, PORT.formatted("none"))))
        .hasMessageStartingWith("NOT_FOUND");
  }

  @Test
  void theOwnerKnowsWhoIsCalling() throws IOException {
    GnmiClient guest = replicas.client(a, "guest");
    assertThat(targets(guest, Requests.get("*", NAME))).containsExactlyInAnyOrder("r1", "r2");
    assertThatThrownBy(() -> targets(guest, Requests.get("r3", NAME)))
        .hasMessageContaining("PERMISSION_DENIED: user 'guest' has no role on target 'r3'");
    assertThatThrownBy(() -> guest.set(describe(ofB.get(0), "no"), PATIENCE))
        .hasMessageStartingWith("PERMISSION_DENIED");

    root.set(describe(ofB.get(0), "by root"), PATIENCE);
    assertThat(replicas.routers.get(ofB.get(0)).get("ifAlias.1")).isEqualTo("by root");
    assertThat(folder.resolve("b/audit.log")).content().contains("\"root\"", "by root");
  }

  @Test
  void mistakesGetTheAnswersOfASingleGateway() {
    assertThatThrownBy(() -> targets(root, Requests.get("r99", NAME)))
        .hasMessageStartingWith("NOT_FOUND: no target 'r99'");
    assertThatThrownBy(() -> targets(root, Requests.get("", NAME)))
        .hasMessageStartingWith("INVALID_ARGUMENT: no target is named");
    assertThatThrownBy(() -> root.set(describe("*", "no"), PATIENCE))
        .hasMessageStartingWith("INVALID_ARGUMENT");
    SubscriptionList unknown = Requests.list("*", Requests.onChange("/nothing")).build();
    assertThatThrownBy(() -> root.subscribe(unknown).blockLast(PATIENCE))
        .hasMessageStartingWith("UNIMPLEMENTED");
  }

  @Test
  void eachPollOfAllHasEveryTargetAndOneSync() {
    Metadata login = new Metadata();
    login.put(Metadata.Key.of("username", Metadata.ASCII_STRING_MARSHALLER), "root");
    login.put(Metadata.Key.of("password", Metadata.ASCII_STRING_MARSHALLER), "secret");
    login.put(Protocol.TARGET, "*");
    ManagedChannel channel =
        ManagedChannelBuilder.forAddress("127.0.0.1", a.gnmiAddress().getPort())
            .usePlaintext()
            .intercept(MetadataUtils.newAttachHeadersInterceptor(login))
            .build();
    Sinks.Many<String> seen = Sinks.many().unicast().onBackpressureBuffer();
    StreamObserver<SubscribeRequest> requests =
        gNMIGrpc
            .newStub(channel)
            .subscribe(
                new StreamObserver<>() {
                  @Override
                  public void onNext(SubscribeResponse response) {
                    seen.tryEmitNext(response.getSyncResponse() ? "|" : ".").orThrow();
                  }

                  @Override
                  public void onError(Throwable failure) {
                    seen.tryEmitError(failure).orThrow();
                  }

                  @Override
                  public void onCompleted() {
                    seen.tryEmitComplete().orThrow();
                  }
                });
    requests.onNext(
        Requests.subscribe(
            Requests.list("", Requests.onChange(NAME))
                .setMode(SubscriptionList.Mode.POLL)
                .setUpdatesOnly(true)));
    for (int poll = 0; poll < 2; poll++) {
      requests.onNext(SubscribeRequest.newBuilder().setPoll(Poll.getDefaultInstance()).build());
    }
    requests.onCompleted();
    assertThat(seen.asFlux().reduce(String::concat).block(PATIENCE))
        .isEqualTo("|........|........|");
    channel.shutdownNow();
  }

  @Test
  void aTrapReachesTheOwnerFromAnotherReplica() {
    String target = ofB.get(0);
    String status = PORT.formatted("eth2") + "/state/oper-status";
    replicas
        .agents
        .get(target)
        .notify(new Receiver(a.trapAddress(), Receiver.Kind.V2C_TRAP, target));
    try (Watch watch =
        new Watch(Requests.list("*", Requests.onChange(status)).setUpdatesOnly(true))) {
      replicas.routers.get(target).setLink("eth2", false);
      await(() -> watch.lines.size() > 1);
      assertThat(watch.lines).containsExactly("sync", target + " " + status + " = DOWN");
    }
  }

  @Test
  void aStreamOutlivesAMoveAndDeletesOnlyWhatIsProvedGone() throws IOException {
    String mtu = PORT.formatted("eth3") + "/state/mtu";
    Router shrinking = replicas.routers.get(ofB.get(0));
    Router silent = replicas.routers.get(ofB.get(1));
    Router garbled = replicas.routers.get(ofB.get(2));
    try (Watch watch = new Watch(Requests.list("*", Requests.onChange(mtu)));
        Device.Injected garbling =
            garbled.device().inject(Faults.genErrOn(garbled.oid("ifMtu.3")))) {
      assertThat(watch.lines).hasSize(9);
      // No trap tells of it, and the old owner does not poll again.
      shrinking.device().store().remove(shrinking.oid("ifMtu.3"));
      silent.put("ifMtu.3", "1234");
      try (Device.Injected silence = silent.device().inject(Faults.silence())) {
        b.close();
        await(() -> !watch.deleted.isEmpty());
      }
      await(() -> watch.lines.contains(silent.name() + " " + mtu + " = 1234"));
      assertThat(watch.deleted).containsExactly(shrinking.name() + " " + mtu);
      assertThat(watch.lines).containsOnlyOnce("sync");
    } finally {
      startB();
    }
  }

  @Test
  void withoutTheApiServerReadsGoOnAndSetsAreRefused() {
    replicas.api.forbidding = true;
    try {
      await(() -> b.cluster().status().problem() != null);
      assertThatThrownBy(() -> root.set(describe(ofB.get(0), "no"), PATIENCE))
          .hasMessageContainingAll("UNAVAILABLE", "nothing was sent", "403: leases is forbidden");
      assertThat(targets(root, Requests.get("*", NAME))).hasSize(8);
    } finally {
      replicas.api.forbidding = false;
      await(() -> b.cluster().status().problem() == null);
    }
  }

  @Test
  void aCertificateOfTheSameCaForAnotherNameIsNoReplica() throws Exception {
    replicas.certify("client", "collector", "-CA peer.crt -CAkey peer.key");
    TlsConfig tls =
        new TlsConfig(
            folder.resolve("client.crt"), folder.resolve("client.key"), folder.resolve("peer.crt"));
    assertThatThrownBy(() -> PeerTls.check(tls)).hasMessageContaining("DNS name mibridge-peer");
    Owner owner = new Owner("a", Gateway.spell(replicas.configs.get("a").cluster().listen()), 1);
    try (Peers peers = new Peers(tls)) {
      assertThatThrownBy(
              () ->
                  peers
                      .call(owner, Protocol.OWNERS, new Metadata(), new byte[0])
                      .blockLast(PATIENCE))
          .hasMessageContaining("this port is for replicas");
    }
  }

  private static void startB() throws IOException {
    b = replicas.start("b");
    await(
        () ->
            replicas.routers.keySet().stream()
                .allMatch(
                    name ->
                        Objects.equals(a.cluster().ownerOf(name), ofB.contains(name) ? "b" : "a")));
  }

  private static List<String> targets(GnmiClient client, GetRequest.Builder request) {
    return client.get(request.build(), PATIENCE).getNotificationList().stream()
        .map(it -> it.getPrefix().getTarget())
        .toList();
  }

  private static SetRequest describe(String target, String text) {
    SetRequest.Builder request = SetRequest.newBuilder().setPrefix(Requests.target(target));
    request
        .addUpdateBuilder()
        .setPath(Requests.path(PORT.formatted("eth1") + "/config/description"))
        .getValBuilder()
        .setStringVal(text);
    return request.build();
  }

  /** A stream that has had its sync. */
  private static final class Watch implements AutoCloseable {
    final List<String> lines = new CopyOnWriteArrayList<>();
    final List<String> deleted = new CopyOnWriteArrayList<>();
    private final Disposable stream;

    Watch(SubscriptionList.Builder list) {
      stream = root.subscribe(list.build()).subscribe(this::note, e -> deleted.add(e.toString()));
      await(() -> lines.contains("sync"));
    }

    private void note(SubscribeResponse response) {
      if (response.getSyncResponse()) {
        lines.add("sync");
      }
      for (Line line : Line.of(response.getUpdate())) {
        if (line.value() == null) {
          deleted.add(line.target() + " " + line.path());
        } else {
          lines.add(line.target() + " " + line.path() + " = " + line.valueText());
        }
      }
    }

    @Override
    public void close() {
      stream.dispose();
    }
  }
}
