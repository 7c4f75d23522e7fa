package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.path;
import static io.mibridge.gateway.testing.Requests.sample;
import static io.mibridge.gateway.testing.Requests.subscribe;
import static io.mibridge.gnmi.SubscriptionList.Mode.ONCE;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gateway.testing.VirtualLoop;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.QOSMarking;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.simulator.Faults;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

/** Section 3.5 of the gNMI specification: the RPC and its list modes. */
class SubscribeRulesTest extends RuleFixture {
  @Test
  @DisplayName("3.5/1 each update holds one leaf, in JSON too")
  void rule_3_5_1() {
    Map<String, String> state =
        rig.subscribe(
                list("r1", onChange(ETH1))
                    .setEncoding(Encoding.JSON_IETF)
                    .setAllowAggregation(true))
            .state();

    assertThat(state).containsEntry(STATUS, "\"UP\"");
    assertThat(state.values()).noneMatch(json -> json.startsWith("{"));
  }

  @Test
  @DisplayName("3.5/2 cancelling ends a subscription, and a half-close does not")
  void rule_3_5_2() {
    Subscriber once = rig.open();
    once.send(subscribe(inMode(ONCE, STATUS)));
    once.halfClose();
    Subscriber stream = synced(sample(OCTETS, ofSeconds(10)));
    stream.halfClose();
    rig.advance(ofSeconds(25));

    assertThat(once.state()).containsKey(STATUS);
    assertThat(once.status()).isEqualTo(Status.OK);
    assertThat(seconds(stream.take(), OCTETS)).containsExactly(10L, 20L);

    stream.cancel();
    long asked = router.device().log().count();
    rig.advance(ofMinutes(5));
    assertThat(router.device().log().count()).isEqualTo(asked);
    assertThat(rig.stats.subscribers()).isZero();
  }

  @Test
  @DisplayName("3.5.1.1/1 the first message must be a SubscriptionList")
  void rule_3_5_1_1_1() {
    Subscriber subscriber = rig.open();
    subscriber.send(POLL);

    assertStatus(subscriber.status(), Status.Code.INVALID_ARGUMENT, "first message");
  }

  @Test
  @DisplayName("3.5.1.1/2 a second SubscriptionList fails that RPC and no other")
  void rule_3_5_1_1_2() {
    Subscriber other = synced(onChange(STATUS));
    Subscriber subscriber = synced(onChange(STATUS));
    subscriber.send(subscribe(list("r1", onChange(HOSTNAME))));
    router.setLink("eth1", false);
    rig.advance(ofSeconds(1));

    assertStatus(subscriber.status(), Status.Code.INVALID_ARGUMENT, "already");
    assertThat(leaves(other.take())).isEqualTo(Map.of(STATUS, "DOWN"));
  }

  @Test
  @DisplayName("3.5.1.2/1 the defaults are STREAM, TARGET_DEFINED and JSON, and modes may differ")
  void rule_3_5_1_2_1() {
    Subscriber subscriber =
        rig.subscribe(
            list(
                    "r1",
                    Subscription.newBuilder().setPath(path(STATUS)),
                    sample(HOSTNAME, ofSeconds(4)),
                    onChange(DESCRIPTION))
                .clearEncoding());
    assertThat(leaves(subscriber.take())).containsEntry(STATUS, "\"UP\"").hasSize(3);
    rig.advance(ofSeconds(11));

    assertThat(leaves(subscriber.take())).containsOnlyKeys(HOSTNAME);
    assertThat(subscriber.syncs()).isEqualTo(1);
  }

  @Test
  @DisplayName("3.5.1.2/2 an empty list, a stray Poll and an unsupported encoding are refused")
  void rule_3_5_1_2_2() {
    Subscriber stream = stream(onChange(STATUS));
    stream.send(POLL);

    assertStatus(stream.status(), Status.Code.INVALID_ARGUMENT, "POLL mode");
    assertFails(list("r1"), Status.Code.INVALID_ARGUMENT, "no subscription");
    assertFails(
        list("r1", onChange(STATUS)).setEncoding(Encoding.BYTES),
        Status.Code.UNIMPLEMENTED,
        "BYTES");
  }

  @Test
  @DisplayName("3.5.1.2/3 qos does not fail a subscription")
  void rule_3_5_1_2_3() {
    assertThat(
            rig.subscribe(
                    list("r1", onChange(STATUS)).setQos(QOSMarking.newBuilder().setMarking(46)))
                .state())
        .containsKey(STATUS);
  }

  @Test
  @DisplayName("3.5.1.2/4 with updates_only a STREAM starts with the sync")
  void rule_3_5_1_2_4() {
    Subscriber subscriber =
        rig.subscribe(
            list("r1", onChange(STATUS), sample(OCTETS, ofSeconds(10))).setUpdatesOnly(true));
    assertThat(subscriber.responses()).hasSize(1);

    rig.advance(ofSeconds(11));
    assertThat(leaves(subscriber.take())).containsOnlyKeys(OCTETS);
    router.setLink("eth1", false);
    rig.advance(ofSeconds(1));
    assertThat(leaves(subscriber.take())).isEqualTo(Map.of(STATUS, "DOWN"));
  }

  @Test
  void withUpdatesOnlyTheSyncIsFirstEvenWhileASilentDeviceDelaysIt() {
    rig.router("dead", MODEL).device().inject(Faults.silence());
    Subscriber subscriber =
        rig.subscribe(list("*", sample(OCTETS, ofSeconds(1))).setUpdatesOnly(true));

    assertThat(subscriber.responses().get(0).getSyncResponse()).isTrue();
    assertThat(seconds(subscriber.take(), OCTETS)).startsWith(1L, 2L);
  }

  @Test
  @DisplayName("3.5.1.2/5 with updates_only ONCE is just a sync, and POLL starts with one")
  void rule_3_5_1_2_5() {
    Subscriber once = rig.subscribe(inMode(ONCE, STATUS).setUpdatesOnly(true));
    Subscriber poll =
        rig.subscribe(inMode(SubscriptionList.Mode.POLL, STATUS).setUpdatesOnly(true));
    poll.send(POLL);
    rig.advance(ofSeconds(1));

    assertThat(shape(once)).isEqualTo("S");
    assertThat(once.status()).isEqualTo(Status.OK);
    assertThat(shape(poll)).isEqualTo("SuS");
  }

  @Test
  @DisplayName("3.5.1.3/1 a path that does not exist yet is accepted, and flows once it does")
  void rule_3_5_1_3_1() {
    Subscriber changes = stream(onChange(ABSENT));
    Subscriber samples = stream(sample(ABSENT, ofSeconds(10)));
    assertThat(shape(changes) + shape(samples)).isEqualTo("SS");

    addPort(9);
    reconcile();

    assertThat(changes.state()).isEqualTo(Map.of(ABSENT, "UP")).isEqualTo(samples.state());
  }

  @Test
  @DisplayName("3.5.1.4/1 a value that is sent later keeps its earlier timestamp")
  void rule_3_5_1_4_1() {
    stream(sample(OCTETS, ofSeconds(10)));
    rig.advance(ofSeconds(15));

    List<Notification> late = stream(sample(OCTETS, ofSeconds(10)), onChange(HOSTNAME)).take();

    assertThat(seconds(late, OCTETS)).containsExactly(10L);
    assertThat(seconds(late, HOSTNAME)).containsExactly(15L);
  }

  @Test
  @DisplayName("3.5.1.5.1/1 ONCE gives all values, the sync and OK")
  void rule_3_5_1_5_1_1() {
    Subscriber subscriber = rig.subscribe(inMode(ONCE, PORTS));

    assertThat(shape(subscriber)).matches("u+S");
    assertThat(subscriber.state().keySet()).isEqualTo(rig.get("r1", PORTS).keySet());
    assertThat(subscriber.status()).isEqualTo(Status.OK);
  }

  @Test
  @DisplayName("3.5.1.5.3/1 each Poll gets all values and a sync, after a first round unasked")
  void rule_3_5_1_5_3_1() {
    Subscriber subscriber = rig.subscribe(inMode(SubscriptionList.Mode.POLL, DESCRIPTION));
    rig.advance(ofMillis(1));
    router.put("ifAlias.1", "second");
    subscriber.send(POLL);
    subscriber.send(POLL);
    subscriber.halfClose();
    rig.advance(ofSeconds(1));

    assertThat(shape(subscriber)).isEqualTo("uSuSuS");
    assertThat(subscriber.state()).containsValue("second");
    assertThat(subscriber.status()).isEqualTo(Status.OK);
  }

  @Test
  @DisplayName("3.5.2.1/1 values that were read at different times are not bundled")
  void rule_3_5_2_1_1() {
    router.device().limitMessageSize(300);
    router.device().inject(Faults.delay(ofSeconds(1)));
    Subscriber subscriber = synced(sample(ETH1 + "/state/counters", ofMinutes(1)));
    rig.advance(ofMinutes(2));
    List<Notification> sent = subscriber.take();

    assertThat(sent).hasSizeGreaterThan(1);
    for (Notification notification : sent) {
      // The agent answers a second after it has counted.
      long counted =
          3600 + (notification.getTimestamp() - VirtualLoop.START_EPOCH) / 1_000_000_000 - 1;
      Map<String, Long> rates =
          Map.of(OCTETS, 1_250_000L, ETH1 + "/state/counters/out-broadcast-pkts", 1L);
      leaves(List.of(notification))
          .forEach(
              (leaf, value) -> {
                if (rates.containsKey(leaf)) {
                  assertThat(Long.parseLong(value) / rates.get(leaf))
                      .as(leaf)
                      .isBetween(counted - 1, counted);
                }
              });
    }
  }

  @Test
  @DisplayName("3.5.2.3/1 one sync follows the first values of all paths")
  void rule_3_5_2_3_1() {
    Subscriber subscriber =
        stream(
            onChange(STATUS),
            sample(OCTETS, ofSeconds(10)),
            onChange(ABSENT),
            onChange("mib:/SNMPv2-MIB/system/sysName"));
    rig.advance(ofSeconds(25));

    assertThat(shape(subscriber)).isEqualTo("uuuSuu");
  }

  @Test
  @DisplayName("3.5.2.4/1 an absent path is no error, and one bad path fails the RPC")
  void rule_3_5_2_4_1() {
    Subscriber absent = rig.subscribe(inMode(ONCE, ABSENT));

    assertThat(shape(absent)).isEqualTo("S");
    assertThat(absent.status()).isEqualTo(Status.OK);
    assertFails(list("r1", onChange(STATUS), onChange("/qos")), Status.Code.UNIMPLEMENTED, "/qos");
    assertFails(
        list("r1", onChange(STATUS), onChange(PORTS + "[id=1]")),
        Status.Code.INVALID_ARGUMENT,
        "no key 'id'");
  }

  @Test
  @DisplayName("3.5.2.5/1 no part of an atomic container can be subscribed to")
  void rule_3_5_2_5_1() {
    for (String atomic : ATOMIC) {
      assertFails(list("r1", onChange(atomic + "/*")), Status.Code.UNIMPLEMENTED, "is not served");
    }
  }

  /** A letter for each response: u for a notification, S for a sync. */
  private static String shape(Subscriber subscriber) {
    return subscriber.responses().stream()
        .map(it -> it.getSyncResponse() ? "S" : "u")
        .collect(Collectors.joining());
  }
}
