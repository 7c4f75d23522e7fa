package io.mibridge.gateway.feed;

import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.sample;
import static io.mibridge.gateway.testing.Requests.subscribe;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mibridge.gateway.agent.DeviceStats;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.RequestLog;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SharedPollsTest {
  private static final String PORTS = "/interfaces/interface";
  private static final String COUNTERS = PORTS + "/state/counters";
  private static final String OCTETS = COUNTERS + "/in-octets";
  private static final String STATUS = PORTS + "[name=eth1]/state/oper-status";
  private static final RouterModel MODEL = RouterModel.edge(12, 2);

  private final Rig rig = new Rig();
  private final Router router = rig.router("r1", MODEL);
  private final RequestLog log = router.device().log();

  @AfterEach
  void close() {
    rig.close();
  }

  @Test
  void aHundredOverlappingSubscribersCostWhatTheirUnionDoes() {
    RequestLog union = rig.router("r2", MODEL).device().log();
    List<String> paths =
        List.of(
            OCTETS,
            COUNTERS,
            PORTS + "/state",
            PORTS + "[name=eth%d]/state",
            PORTS + "[name=eth%d]/state/counters/out-octets",
            "openconfig:" + PORTS + "/state/oper-status",
            "mib:/IF-MIB/ifTable/ifEntry/ifOperStatus");
    List<Encoding> encodings = List.of(Encoding.PROTO, Encoding.JSON, Encoding.JSON_IETF);
    rig.subscribe(list("r2", sample(PORTS + "/state", ofSeconds(10))));
    rig.advance(ofSeconds(10));
    List<Subscriber> crowd = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      String path = paths.get(i % paths.size()).replace("%d", Integer.toString(1 + i % 12));
      Subscription.Builder how =
          i % 5 == 4 ? onChange(path) : sample(path, ofSeconds(i % 4 == 3 ? 30 : 10));
      crowd.add(rig.subscribe(list("r1", how).setEncoding(encodings.get(i % 3))));
    }
    // By then the size of PDUs has been learned for both routers.
    rig.advance(ofSeconds(105));
    log.clear();
    union.clear();
    crowd.forEach(Subscriber::take);

    rig.advance(ofMinutes(1));

    assertThat(log.count()).isPositive().isEqualTo(union.count());
    assertThat(crowd.get(0).take()).flatMap(Notification::getUpdateList).hasSize(6 * 12);
  }

  @Test
  void aColumnWantedAtTenAndAtThirtySecondsIsReadEveryTen() {
    rig.subscribe(list("r1", sample(OCTETS, ofSeconds(10))));
    rig.advance(ofSeconds(4));
    Subscriber slower = rig.subscribe(list("r1", sample(OCTETS, ofSeconds(30))));
    slower.take();
    log.clear();

    rig.advance(ofSeconds(60));

    assertThat(asked("ifHCInOctets")).isEqualTo(6);
    assertThat(slower.take()).flatMap(Notification::getUpdateList).hasSize(2 * 12);
  }

  @Test
  void namesAreCachedUntilARowComesTheAgentRestartsOrMinutesPass() {
    rig.subscribe(list("r1", sample(OCTETS, ofSeconds(10))));
    log.clear();
    rig.advance(ofSeconds(295));
    assertThat(asked("ifName")).isZero();

    for (Runnable cause :
        List.<Runnable>of(
            () -> {},
            () -> {
              router.put("ifName.20", "eth20");
              router.put("ifHCInOctets.20", "1");
            },
            router.device()::restart)) {
      log.clear();
      cause.run();
      rig.advance(ofSeconds(20));
      assertThat(asked("ifName")).isPositive();
    }
  }

  @Test
  void theSamplesOfManyDevicesAreSpreadOverTheInterval() {
    IntStream.range(2, 21).forEach(i -> rig.router("r" + i, MODEL));
    Subscriber subscriber = rig.subscribe(list("*", sample(STATUS, ofSeconds(10))));
    rig.advance(ofSeconds(20));
    subscriber.take();
    rig.advance(ofSeconds(10));

    Map<Long, Long> bySecond =
        subscriber.take().stream()
            .collect(
                Collectors.groupingBy(
                    it -> it.getTimestamp() / 1_000_000_000 % 10, Collectors.counting()));
    assertThat(bySecond)
        .hasSize(10)
        .allSatisfy((second, samples) -> assertThat(samples).isBetween(1L, 3L));
  }

  @Test
  void aLateJoinerGetsItsValuesAndDisturbsNobody() {
    Subscriber samples = rig.subscribe(list("r1", sample(OCTETS, ofSeconds(10))));
    Subscriber changes = rig.subscribe(list("r1", onChange(STATUS)));
    rig.advance(ofSeconds(14));
    List.of(samples, changes).forEach(Subscriber::take);

    Subscriber late = rig.subscribe(list("r1", sample(OCTETS, ofSeconds(10)), onChange(STATUS)));

    assertThat(late.state()).hasSize(13);
    assertThat(samples.take()).isEmpty();
    assertThat(changes.take()).isEmpty();
  }

  @Test
  void aPollThatOutlastsItsIntervalSkipsTicksAndQueuesNone() {
    Subscriber subscriber = rig.subscribe(list("r1", sample(STATUS, ofSeconds(1))));
    subscriber.take();
    try (var unused = router.device().inject(Faults.delay(ofMillis(1500)))) {
      rig.advance(ofMillis(20_800));
    }
    assertThat(subscriber.take()).hasSize(10);
    assertThat(rig.device("r1").stats().get(DeviceStats.Counter.SKIPPED_TICKS)).isEqualTo(10);

    rig.advance(ofSeconds(3));
    assertThat(subscriber.take()).hasSize(3);
  }

  @Test
  void aGetAndATrapsReadGoAheadOfALongWalk() {
    Router core = rig.router("core", RouterModel.backbone());
    core.servePaths(100_000);
    Subscriber changes =
        rig.subscribe(list("core", onChange(PORTS + "[name=eth3]/state/description")));
    core.device().inject(Faults.delay(ofMillis(100)));
    Subscriber walk = rig.open();
    walk.send(
        subscribe(
            list("core", onChange("mib:/BGP4-MIB/bgp4PathAttrTable"))
                .setMode(SubscriptionList.Mode.ONCE)));
    rig.advance(ofSeconds(1));
    long start = rig.loop.millis();

    core.put("ifAlias.3", "changed");
    core.setLink("eth3", false);
    rig.loop.runUntil(() -> changes.state().containsValue("changed"));
    rig.get("core", "/system/state/hostname");

    assertThat(rig.loop.millis() - start).isLessThan(1000);
    assertThat(walk.syncs()).isZero();
  }

  @Test
  void aSilentDeviceSendsNothingAndOnItsReturnWhatChanged() {
    Subscriber subscriber =
        rig.subscribe(
            list(
                "r1",
                onChange(PORTS + "/state/oper-status"),
                sample(OCTETS, ofSeconds(10)),
                onChange("mibridge:/state/reachable")));
    subscriber.take();
    try (var unused = router.device().inject(Faults.silence())) {
      router.setLink("eth1", false);
      rig.advance(ofMinutes(10));
    }
    List<Notification> silent = subscriber.take();
    assertThat(silent).hasSize(1);
    assertThat(leaves(silent)).isEqualTo(Map.of("/state/reachable", "false"));

    rig.advance(ofSeconds(31));

    Map<String, String> back = leaves(subscriber.take());
    back.keySet().removeIf(leaf -> leaf.contains("counters"));
    assertThat(back).isEqualTo(Map.of("/state/reachable", "true", STATUS, "DOWN"));
  }

  @Test
  void aStreamToASilentDeviceStartsOnlyIfItWatchesTheGatewaysView() {
    var silence = router.device().inject(Faults.silence());
    Subscriber plain = rig.subscribe(list("r1", onChange(STATUS)));
    Subscriber patient =
        rig.subscribe(list("r1", onChange(STATUS), onChange("mibridge:/state/reachable")));
    assertThat(plain.status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(patient.state()).isEqualTo(Map.of("/state/reachable", "false"));

    silence.close();
    rig.advance(ofSeconds(31));

    assertThat(patient.state()).isEqualTo(Map.of("/state/reachable", "true", STATUS, "UP"));
  }

  @Test
  void aDeadDeviceHoldsBackTheSyncOfAllOnlyForItsTimeout() {
    rig.router("dead", MODEL, target -> target.timeout(ofSeconds(2)).retries(1))
        .device()
        .inject(Faults.silence());

    Subscriber subscriber =
        rig.subscribe(
            list(
                "*",
                onChange(STATUS),
                sample(OCTETS, ofSeconds(10)),
                onChange("mibridge:/state/reachable")));

    assertThat(subscriber.syncs()).isEqualTo(1);
    assertThat(rig.loop.millis()).isLessThanOrEqualTo(4000);
    assertThat(subscriber.state()).containsEntry(STATUS, "UP");
  }

  private long asked(String column) {
    return log.requests().stream()
        .filter(pdu -> pdu.oids().stream().anyMatch(oid -> oid.startsWith(router.oid(column))))
        .count();
  }
}
