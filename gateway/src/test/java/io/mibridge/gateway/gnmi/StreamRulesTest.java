package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.path;
import static io.mibridge.gateway.testing.Requests.sample;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionMode;
import io.mibridge.simulator.Faults;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

/** Section 3.5 of the gNMI specification: the modes of a STREAM, and deletes. */
class StreamRulesTest extends RuleFixture {
  private static final String ETH3 = PORTS + "[name=eth3]";

  @Test
  @DisplayName("3.5.1.5.2/1 ON_CHANGE sends all values, then only changes")
  void rule_3_5_1_5_2_1() {
    Subscriber subscriber = stream(onChange(STATUS), onChange(DESCRIPTION));
    assertThat(leaves(subscriber.take())).containsOnlyKeys(STATUS, DESCRIPTION);
    rig.advance(ofMinutes(2));
    assertThat(subscriber.take()).isEmpty();

    router.put("ifAlias.1", "no trap tells of this");
    reconcile();

    assertThat(leaves(subscriber.take())).isEqualTo(Map.of(DESCRIPTION, "no trap tells of this"));
  }

  @Test
  @DisplayName("3.5.1.5.2/2 an ON_CHANGE heartbeat reads and sends every value again")
  void rule_3_5_1_5_2_2() {
    Subscriber subscriber = synced(onChange(STATUS).setHeartbeatInterval(ofSeconds(20).toNanos()));
    rig.advance(ofSeconds(65));

    assertThat(seconds(subscriber.take(), STATUS)).containsExactly(20L, 40L, 60L);
  }

  @Test
  void aHeartbeatThatFallsIntoARunningPollIsSentWithIt() {
    Subscriber subscriber = synced(onChange(STATUS).setHeartbeatInterval(ofSeconds(31).toNanos()));
    router.device().inject(Faults.delay(ofMillis(1500)));
    rig.advance(ofSeconds(40));

    assertThat(seconds(subscriber.take(), STATUS)).containsExactly(31L);
  }

  @Test
  @DisplayName("3.5.1.5.2/3 SAMPLE sends every value at each interval")
  void rule_3_5_1_5_2_3() {
    Subscriber subscriber = stream(sample(STATUS, ofSeconds(7)));
    rig.advance(ofSeconds(30));

    assertThat(seconds(subscriber.take(), STATUS)).containsExactly(0L, 7L, 14L, 21L, 28L);
  }

  @Test
  @DisplayName("3.5.1.5.2/4 an interval that cannot be met is refused, not rounded")
  void rule_3_5_1_5_2_4() {
    assertFails(
        list("r1", sample(STATUS, ofMillis(999))),
        Status.Code.INVALID_ARGUMENT,
        "min-sample-interval");
    assertFails(
        list("r1", onChange(STATUS).setHeartbeatInterval(1)),
        Status.Code.INVALID_ARGUMENT,
        "heartbeat_interval");
    assertFails(
        list("r1", sample(STATUS, ofSeconds(1)).setSampleInterval(-1)),
        Status.Code.INVALID_ARGUMENT,
        "ten years");
    Subscriber odd = synced(sample(STATUS, ofMillis(1500)));
    rig.advance(ofMillis(6100));
    assertThat(seconds(odd.take(), STATUS)).containsExactly(1L, 3L, 4L, 6L);
  }

  @Test
  @DisplayName("3.5.1.5.2/5 interval 0 is the shortest one")
  void rule_3_5_1_5_2_5() {
    Subscriber subscriber = synced(sample(STATUS, Duration.ZERO));
    rig.advance(ofMillis(3500));

    assertThat(seconds(subscriber.take(), STATUS)).containsExactly(1L, 2L, 3L);
  }

  @Test
  @DisplayName("3.5.1.5.2/6 suppress_redundant works leaf by leaf")
  void rule_3_5_1_5_2_6() {
    Subscriber subscriber =
        synced(sample(ETH1 + "/state", ofSeconds(10)).setSuppressRedundant(true));
    router.put("ifAlias.1", "changed");
    rig.advance(ofSeconds(25));
    List<Notification> sent = subscriber.take();

    assertThat(seconds(sent, DESCRIPTION)).containsExactly(10L);
    assertThat(seconds(sent, OCTETS)).containsExactly(10L, 20L);
    assertThat(seconds(sent, STATUS)).isEmpty();
  }

  @Test
  @DisplayName("3.5.1.5.2/7 a heartbeat overrides suppression once in each of its intervals")
  void rule_3_5_1_5_2_7() {
    Subscriber subscriber =
        synced(
            sample(STATUS, ofSeconds(10))
                .setSuppressRedundant(true)
                .setHeartbeatInterval(ofSeconds(25).toNanos()));
    rig.advance(ofSeconds(80));

    assertThat(seconds(subscriber.take(), STATUS)).containsExactly(25L, 50L, 75L);
  }

  @Test
  @DisplayName("3.5.1.5.2/8 TARGET_DEFINED samples counters and sends states on change")
  void rule_3_5_1_5_2_8() {
    Subscriber subscriber = synced(Subscription.newBuilder().setPath(path(ETH1)));
    rig.advance(ofSeconds(3));
    router.setLink("eth1", false);
    rig.advance(ofSeconds(60));
    List<Notification> sent = subscriber.take();

    assertThat(seconds(sent, STATUS)).containsExactly(3L);
    assertThat(seconds(sent, OCTETS)).hasSizeGreaterThan(1).endsWith(60L);
    assertThat(seconds(sent, DESCRIPTION)).isEmpty();
  }

  @Test
  @DisplayName("3.5.1.5.2/9 TARGET_DEFINED takes a sample_interval for its sampled leaves")
  void rule_3_5_1_5_2_9() {
    Subscriber subscriber =
        synced(sample(ETH1, ofSeconds(4)).setMode(SubscriptionMode.TARGET_DEFINED));
    rig.advance(ofSeconds(9));
    List<Notification> sent = subscriber.take();

    assertThat(seconds(sent, OCTETS)).containsExactly(4L, 8L);
    assertThat(seconds(sent, STATUS)).isEmpty();
  }

  @Test
  @DisplayName("3.5.2.3/2 what vanishes is deleted, and no more than was subscribed to")
  void rule_3_5_2_3_2() {
    Subscriber entries = synced(onChange(PORTS));
    Subscriber chosen = synced(Subscription.newBuilder().setPath(path(PORTS)));
    Subscriber changes = synced(onChange(PORTS + "/state/oper-status"));
    Subscriber samples = synced(sample(PORTS + "/state/oper-status", ofSeconds(10)));
    removePort(3);
    router.device().store().remove(router.oid("ifAlias.1"));
    reconcile();

    assertThat(deletes(entries.take()))
        .containsExactlyInAnyOrder(ETH3, DESCRIPTION, ETH1 + "/config/description");
    assertThat(deletes(chosen.take())).contains(ETH3);
    assertThat(deletes(changes.take())).containsExactly(ETH3 + "/state/oper-status");
    assertThat(deletes(samples.take())).containsExactly(ETH3 + "/state/oper-status");
  }

  @Test
  @DisplayName("3.5.2.3/3 no notification replaces a subtree: deletes travel alone")
  void rule_3_5_2_3_3() {
    Subscriber subscriber = synced(onChange(ETH1));
    router.device().store().remove(router.oid("ifAlias.1"));
    router.put("ifMtu.1", "9000");
    reconcile();

    assertThat(subscriber.take())
        .anyMatch(it -> it.getDeleteCount() > 0)
        .noneMatch(it -> it.getDeleteCount() > 0 && it.getUpdateCount() > 0);
    assertThat(subscriber.state()).containsEntry(ETH1 + "/state/mtu", "9000").containsKey(STATUS);
  }

  @Test
  @DisplayName("3.5.2.3/4 a leaf that returns to its default gets an update")
  void rule_3_5_2_3_4() {
    router.put("ifAdminStatus.1", "down");
    Subscriber subscriber = synced(onChange(ETH1 + "/config"));
    router.put("ifAdminStatus.1", "up");
    router.put("ifAlias.1", "");
    reconcile();
    List<Notification> sent = subscriber.take();

    assertThat(leaves(sent))
        .isEqualTo(Map.of(ETH1 + "/config/enabled", "true", ETH1 + "/config/description", ""));
    assertThat(deletes(sent)).isEmpty();
  }

  @Test
  void aDeleteDoesNotWipeWhatAnotherFeedWillNotSendAgain() {
    addPort(9);
    String port = PORTS + "[name=eth9]";
    Subscriber subscriber =
        synced(
            onChange(port + "/name"),
            sample(port + "/state/description", ofMinutes(5)).setSuppressRedundant(true));
    removePort(9);
    reconcile();
    assertThat(subscriber.state()).doesNotContainKey(port + "/name");

    addPort(9);
    rig.advance(ofMinutes(6));

    assertThat(subscriber.state()).containsOnlyKeys(port + "/name", port + "/state/description");
  }
}
