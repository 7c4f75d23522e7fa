package io.mibridge.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.Duration;
import io.grpc.Status;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.gnmi.ext.Commit;
import io.mibridge.gnmi.ext.CommitCancel;
import io.mibridge.gnmi.ext.CommitRequest;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReloadTest {
  private static final String ONE = "targets: {a: 127.0.0.1}\n";
  private static final String WRITABLE = "targets: {a: {address: 127.0.0.1, writable: true}}\n";
  private static final String STATUS = "/interfaces/interface/state/oper-status";

  @TempDir Path dir;
  private Site site;

  @BeforeEach
  void open() throws IOException {
    site = new Site(dir);
  }

  @AfterEach
  void close() throws IOException {
    site.close();
  }

  @Test
  void aBadFileLeavesTheOldConfigurationRunningAndShows() throws Exception {
    site.start(ONE);
    site.subscribe("", "a", STATUS);

    site.change("targts: {b: 127.0.0.1}\n");
    site.notice();

    assertThat(site.metric("config_ok")).isZero();
    assertThat(site.metric("reloads_total{outcome=\"failed\"}")).isEqualTo(1);
    assertThat(site.metric("subscribers")).isEqualTo(1);
    assertThat(site.get("/api/fleet").body()).contains("mibridge.yaml:6", "'targets'", "\"a\"");

    site.change(ONE + "limits: {walk-rows: 5}\n");

    assertThat(site.metric("config_ok")).isEqualTo(1);
    assertThat(site.metric("subscribers")).isEqualTo(1);
    assertThat(site.gateway.reloads().restartNeeded()).containsExactly("limits");
  }

  @Test
  void aRoleWhosePathMatchesNothingIsAMistake() throws Exception {
    site.start(ONE);
    site.configure(
        ONE
            + """
            access:
              users: {ann: {password-hash: "%s", roles: ports}}
              roles: {ports: [{allow: read, paths: [/interfaces/interfase]}]}
            """
                .formatted(Site.HASH));

    assertThatThrownBy(new ConfigFiles(site.dir.resolve("mibridge.yaml"), Map.of())::load)
        .hasMessageContainingAll("a role's path allows nothing", "interfase");
  }

  @Test
  void aFileThatIsStillChangingIsNotRead() throws Exception {
    site.start(ONE);
    site.notice();
    for (String part : new String[] {"targets: {}", "targets: {b: 127.0.0.1}", ONE + " "}) {
      site.configure(part);
      site.reloader.look();
    }
    assertThat(site.gateway.reloads().succeeded()).isZero();

    site.reloader.look();

    assertThat(site.gateway.reloads().succeeded()).isEqualTo(1);
  }

  @Test
  void aSecretIsReloadedWhenKubernetesSwapsItsLink() throws Exception {
    Path volume = Files.createDirectory(dir.resolve("secret"));
    publish(volume, "..1", "x".repeat(Site.COMMUNITY.length()));
    Files.createSymbolicLink(volume.resolve("community"), Path.of("..data/community"));
    site.start(ONE + "credentials: {c: {version: v2c, community-file: secret/community}}");

    publish(volume, "..2", Site.COMMUNITY);
    site.notice();

    assertThat(get("a", "/system/state/hostname")).containsValue("r");
  }

  @Test
  void inventoriesComeAndGoAndAMissingFileIsWaitedFor() throws Exception {
    Path found = Files.createDirectory(dir.resolve("found"));
    Files.writeString(found.resolve("1.csv"), "name,address\na,127.0.0.1\n");
    site.start("inventory: {file: found/*.csv}");
    Site.Stream ofA = site.subscribe("", "a", STATUS);
    double requests = site.metric("snmp_requests_total");

    Files.writeString(found.resolve("2.csv"), "name,address\nb,127.0.0.1\n");
    site.notice();
    assertThat(site.get("/api/fleet").body()).contains("\"a\"", "\"b\"");

    site.change("inventory: {file: later.csv}");
    assertThat(site.metric("config_ok")).isZero();
    Files.writeString(dir.resolve("later.csv"), "name,address\nc,127.0.0.1\n");
    site.notice();

    assertThat(site.get("/metrics").body()).contains("target=\"c\"").doesNotContain("target=\"a\"");
    assertThat(ofA.ending()).isEqualTo(Status.Code.NOT_FOUND);
    assertThat(site.metric("snmp_requests_total")).isPositive().isGreaterThanOrEqualTo(requests);
  }

  @Test
  void mappingsAndMibsAreReloaded() throws Exception {
    Path mapping = Files.createDirectory(dir.resolve("mappings")).resolve("mine.yaml");
    Files.createDirectory(dir.resolve("mibs"));
    site.start(ONE + "mapping-dirs: mappings\nmib-dirs: mibs");

    Files.writeString(
        mapping,
        "mibs: [MY-MIB]\nmappings: {mine: {extends: interfaces, leaves: {config/description: myName}}}");
    site.notice();
    assertThat(site.gateway.reloads().problems()).anyMatch(it -> it.contains("MY-MIB"));

    Files.writeString(
        dir.resolve("mibs/my.txt"),
        """
        MY-MIB DEFINITIONS ::= BEGIN
        IMPORTS OBJECT-TYPE, mib-2 FROM SNMPv2-SMI DisplayString FROM SNMPv2-TC;
        myName OBJECT-TYPE SYNTAX DisplayString MAX-ACCESS read-only STATUS current
          DESCRIPTION "" ::= { mib-2 1 5 }
        END
        """);
    site.notice();

    assertThat(site.gateway.reloads().problems()).isEmpty();
    assertThat(get("a", Site.DESCRIPTION)).containsValue("r");
  }

  @Test
  void streamsEndIfAndOnlyIfTheyLoseRights() throws Exception {
    String access =
        ONE
            + """
            access:
              roles: {all: [allow: read], ports: [{allow: read, paths: /interfaces}], none: [{allow: read, targets: z}]}
              users:
                narrowed: {password-hash: HASH, roles: %s}
                demoted: {password-hash: HASH, roles: %s}
                %s: {password-hash: HASH, roles: all}
            """
                .replace("HASH", Site.HASH);
    site.start(access.formatted("all", "all", "leaver"));
    site.subscribe("narrowed", "a", STATUS);
    Site.Stream outsideItsPaths = site.subscribe("narrowed", "a", "/system/state/hostname");
    Site.Stream ofAll = site.subscribe("demoted", "*", STATUS);
    Site.Stream removed = site.subscribe("leaver", "a", STATUS);

    site.change(access.formatted("ports", "none", "joiner"));

    assertThat(outsideItsPaths.ending()).isEqualTo(Status.Code.PERMISSION_DENIED);
    assertThat(ofAll.ending()).isEqualTo(Status.Code.PERMISSION_DENIED);
    assertThat(removed.ending()).isEqualTo(Status.Code.UNAUTHENTICATED);
    assertThat(site.metric("subscribers")).isEqualTo(1);
    assertThat(site.get("/", "joiner").status()).isEqualTo(200);
    assertThat(site.get("/", "leaver").status()).isEqualTo(401);
  }

  @Test
  void theFirstUserEndsAnonymousStreams() throws Exception {
    site.start(ONE);
    Site.Stream anonymous = site.subscribe("", "a", STATUS);

    site.change(
        ONE
            + "access: {roles: {all: [allow: read]}, users: {u: {roles: all, password-hash: "
            + Site.HASH
            + "}}}");

    assertThat(anonymous.ending()).isEqualTo(Status.Code.UNAUTHENTICATED);
  }

  @Test
  void aTargetWithAPendingCommitStaysUntilThatEnds() throws Exception {
    site.router.put("ifAlias.1", "before");
    site.start(WRITABLE);
    Commit.Builder commit = Commit.newBuilder().setId("c1");
    commit.setCommit(
        CommitRequest.newBuilder().setRollbackDuration(Duration.newBuilder().setSeconds(600)));
    site.gnmi()
        .set(
            Site.describe("a", "trial")
                .addExtension(Extension.newBuilder().setCommit(commit))
                .build())
        .get();

    site.change("targets: {b: 127.0.0.1}");
    assertThat(site.gateway.reloads().waiting()).containsExactly("a");
    assertThat(site.metric("pending_commits")).isEqualTo(1);
    assertThat(get("b", Site.DESCRIPTION)).containsValue("trial");

    commit.setCancel(CommitCancel.getDefaultInstance());
    site.gnmi()
        .set(
            SetRequest.newBuilder()
                .setPrefix(Requests.target("a"))
                .addExtension(Extension.newBuilder().setCommit(commit))
                .build())
        .get();
    awaitCatchingUp();

    assertThat(site.router.get("ifAlias.1")).isEqualTo("before");
    assertThat(site.get("/api/target?name=a").status()).isEqualTo(404);
  }

  @Test
  void aRunningSetEndsOnTheOldSettingsAndTheNextUsesTheNew() throws Exception {
    site.start(WRITABLE);
    Future<SetResponse> running = slowSet();

    site.change(WRITABLE.replace("writable", "retries: 3, writable"));

    assertThat(running.get().getResponseCount()).isEqualTo(1);
    awaitCatchingUp();
    site.router.device().clearFaults();
    assertThat(site.get("/api/target?name=a").body()).contains("\"retries\":3");
    site.gnmi().set(Site.describe("a", "next").build()).get();
    assertThat(site.router.get("ifAlias.1")).isEqualTo("next");
  }

  @Test
  void stoppingTurnsUnreadyFinishesSetsAndThenEndsStreams() throws Exception {
    site.start(WRITABLE);
    Site.Stream stream = site.subscribe("", "a", STATUS);
    Future<SetResponse> running = slowSet();

    site.gateway.close();

    assertThat(running.get().getResponseCount()).isEqualTo(1);
    assertThat(site.router.get("ifAlias.1")).isEqualTo("slow");
    assertThat(stream.ending()).isEqualTo(Status.Code.UNAVAILABLE);
  }

  @Test
  void aTargetsOwnPortOpensAndClosesAndATakenOneIsReported() throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    site.start(ONE);
    int port;
    try (ServerSocket taken = new ServerSocket(0, 1, loopback)) {
      port = taken.getLocalPort();
      site.change("targets: {a: {address: 127.0.0.1, listen: '127.0.0.1:" + port + "'}}");
      assertThat(site.gateway.reloads().problems()).singleElement().asString().contains(":" + port);
    }
    site.reloader.reload();
    new Socket(loopback, port).close();

    site.change(ONE);

    assertThatThrownBy(() -> new Socket(loopback, port).close()).isInstanceOf(IOException.class);
  }

  /** A Set that has reached the router, which is slow to answer. */
  private Future<SetResponse> slowSet() {
    site.router
        .device()
        .inject(Faults.on(Pdu.Type.SET, Faults.delay(java.time.Duration.ofMillis(1500))));
    Future<SetResponse> running = site.gnmi().set(Site.describe("a", "slow").build());
    Site.await(() -> site.router.get("ifAlias.1").equals("slow"));
    return running;
  }

  private void awaitCatchingUp() {
    Site.await(
        () -> {
          site.reloader.look();
          return site.gateway.reloads().waiting().isEmpty();
        });
  }

  private Map<String, String> get(String target, String path) throws Exception {
    return Requests.leaves(
        site.gnmi().get(Requests.get(target, path).build()).get().getNotificationList());
  }

  /** As the kubelet updates a volume. Size and time stay the same, so only the link tells. */
  private static void publish(Path volume, String version, String community) throws IOException {
    Path file = Files.createDirectory(volume.resolve(version)).resolve("community");
    Files.setLastModifiedTime(Files.writeString(file, community), FileTime.fromMillis(0));
    Files.move(
        Files.createSymbolicLink(volume.resolve("..data_tmp"), Path.of(version)),
        volume.resolve("..data"),
        StandardCopyOption.ATOMIC_MOVE);
  }
}
