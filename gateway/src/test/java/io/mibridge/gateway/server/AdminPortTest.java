package io.mibridge.gateway.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthGrpc;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.simulator.udp.Receiver;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminPortTest {
  private static final String WRITABLE = "targets: {a: {address: 127.0.0.1, writable: true}}\n";

  private Site site;

  @BeforeEach
  void open(@TempDir Path dir) throws IOException {
    site = new Site(dir);
  }

  @AfterEach
  void close() throws IOException {
    site.close();
  }

  @Test
  void aDeadRouterShowsAndLeavesTheGatewayReady() throws Exception {
    site.start(
        "targets: {'d\"ead': {address: 127.0.0.1, timeout: 10ms}}\ncredentials: {c: {version: v2c, community: wrong}}");
    site.gnmi().get(Requests.get("", "mibridge:/state/reachable").build()).get();

    assertThat(site.metric("target_up{target=\"d\\\"ead\"}")).isZero();
    assertThat(site.metric("targets{state=\"down\"}")).isEqualTo(1);
    assertThat(site.metric("snmp_timeouts_total")).isPositive();
    assertThat(site.get("/healthz").status()).isEqualTo(200);
    assertThat(site.get("/readyz").status()).isEqualTo(200);
    assertThat(
            HealthGrpc.newBlockingStub(site.channel)
                .check(HealthCheckRequest.getDefaultInstance())
                .getStatus())
        .isEqualTo(HealthCheckResponse.ServingStatus.SERVING);
  }

  @Test
  void whatHappensShowsInTheMetricsAndOnThePageWithoutSecrets() throws Exception {
    site.start(WRITABLE);
    site.agent.notify(
        new Receiver(site.gateway.trapAddress(), Receiver.Kind.V2C_TRAP, Site.COMMUNITY));
    site.subscribe("", "a", "/interfaces/interface/state/oper-status");
    site.gnmi().set(Site.describe("a", "marker-value").build()).get();
    site.router.setLink("eth2", false);
    Site.await(() -> body("/api/target?name=a").contains("IF-MIB::linkDown"));

    assertThat(site.metric("sets_total{code=\"OK\"}")).isEqualTo(1);
    assertThat(site.metric("subscribers")).isEqualTo(1);
    assertThat(site.metric("snmp_requests_total")).isPositive();
    assertThat(body("/api/target?name=a"))
        .contains("oper-status ON_CHANGE", "update " + Site.DESCRIPTION);
    assertThat(body("/api/profile?name=a")).contains("generic");
    assertThat(body("/api/target?name=a") + body("/api/fleet") + body("/metrics"))
        .doesNotContain("marker");
  }

  @Test
  void theManualListsExactlyTheMetricsThatAreServed() throws Exception {
    site.start(WRITABLE);
    List<String> served =
        Pattern.compile("(?m)^# TYPE mibridge_(\\S+)")
            .matcher(body("/metrics"))
            .results()
            .map(it -> it.group(1))
            .toList();

    assertThat(
            Pattern.compile("`mibridge_([a-z_]+)[`{]")
                .matcher(Files.readString(Path.of("../docs/operations.md")))
                .results()
                .map(it -> it.group(1)))
        .hasSameElementsAs(served);
  }

  @Test
  void aLargeFleetIsSearchedAndPagedAndItsOwnSeriesCanBeSwitchedOff() throws Exception {
    Files.writeString(
        site.dir.resolve("fleet.csv"),
        IntStream.range(0, 1000)
            .mapToObj(i -> "Edge-" + i + ",127.0.0.1\n")
            .collect(Collectors.joining("", "name,address\n", "")));
    site.start("inventory: {file: fleet.csv}");

    assertThat(body("/api/fleet?page=99"))
        .contains("\"page\":20", "Edge-950")
        .doesNotContain("Edge-949");
    assertThat(body("/api/fleet?q=edge+-77")).contains("\"found\":11");
    assertThat(body("/api/fleet?state=down")).contains("\"found\":0");
    assertThat(body("/metrics")).contains("Edge-999");

    Path file = site.dir.resolve("mibridge.yaml");
    Files.writeString(
        file, Files.readString(file).replace("admin: {", "admin: {target-metrics: false, "));
    site.notice();

    assertThat(body("/metrics")).doesNotContain("Edge-").contains("mibridge_targets");
  }

  @Test
  void thePageAsksForALoginAndObeysRoles() throws Exception {
    String configuration =
        """
        targets: {seen: 127.0.0.1, hidden: 127.0.0.1}
        access:
          roles:
            all: [allow: read]
            port: [{allow: read, targets: seen, paths: "/interfaces/interface[name=eth1]"}]
          users: {boss: {password-hash: HASH, roles: all}, guest: {password-hash: HASH, roles: port}}
        """
            .replace("HASH", Site.HASH);
    site.start(configuration);
    site.change(configuration.replace("hidden: 127.0.0.1", "hidden: {adress: x}"));

    for (String path :
        List.of(
            "/", "/api/gateway", "/api/fleet", "/api/target?name=seen", "/api/path?name=seen")) {
      assertThat(site.get(path).headers()).contains("401", "Basic realm");
    }
    assertThat(site.get("/", "nobody").status()).isEqualTo(401);
    assertThat(site.get("/api/fleet", "boss").body()).contains("hidden", "adress", "127.0.0.1");
    assertThat(site.get("/api/fleet", "guest").body())
        .contains("seen")
        .doesNotContain("hidden", "adress", "127.0.0.1");
    assertThat(site.get("/api/fleet?q=127.0", "guest").body()).contains("\"found\":0");
    assertThat(site.get("/api/target?name=seen", "guest").body())
        .doesNotContain("subscriptions", "status");
    assertThat(site.get("/api/path?name=hidden&path=/system", "guest").status()).isEqualTo(404);
    assertThat(site.get("/api/path?name=seen&path=/interfaces/interface/state", "guest").body())
        .contains("eth1")
        .doesNotContain("eth2");
    assertThat(site.get("/api/path?name=seen&origin=mib&path=/IF-MIB/ifTable", "guest").body())
        .contains("roles allow nothing");
    assertThat(site.get("/metrics").status()).isEqualTo(200);
  }

  @Test
  void badRequestsGetClearAnswers() throws Exception {
    site.start(WRITABLE);

    assertThat(site.get("/").headers()).contains("default-src 'none'", "nosniff");
    assertThat(site.send("HEAD / HTTP/1.1\r\nHost: [::1]:9340").status()).isEqualTo(200);
    assertThat(site.send("POST /api/fleet HTTP/1.1\r\nHost: localhost").status()).isEqualTo(405);
    assertThat(site.send("GET /api/fleet HTTP/1.1\r\nHost: site.example").status()).isEqualTo(403);
    assertThat(site.get("/StatusPage.class").status()).isEqualTo(404);
    assertThat(site.get("/api/fleet?q=%zz").status()).isEqualTo(400);
    assertThat(body("/api/path?name=a&path=/interfaces/interfac")).contains("error", "'interface'");
    assertThat(body("/api/path?name=a&path=/a%5Bb")).contains("error");
    assertThat(body("/api/path?name=a&origin=x&path=/a")).contains("origin 'x'");
  }

  @Test
  void idleConnectionsCannotShutAProbeOut() throws Exception {
    site.start(WRITABLE);
    List<Socket> idle = new ArrayList<>();
    try {
      for (int i = 0; i < 200; i++) {
        idle.add(site.connect());
      }
      assertThat(site.get("/healthz").status()).isEqualTo(200);
      assertThat(idle.get(0).getInputStream().read()).isEqualTo(-1);
    } finally {
      for (Socket socket : idle) {
        socket.close();
      }
    }
  }

  private String body(String path) {
    try {
      return site.get(path).body();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
