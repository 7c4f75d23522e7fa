package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.get;
import static io.mibridge.gateway.testing.Requests.leaves;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.path;
import static io.mibridge.gateway.testing.Requests.text;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.testing.Requests;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gateway.testing.VirtualLoop;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Poll;
import io.mibridge.gnmi.SubscribeRequest;
import io.mibridge.gnmi.Subscription;
import io.mibridge.gnmi.SubscriptionList;
import io.mibridge.gnmi.Update;
import io.mibridge.gnmi.ext.Depth;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.simulator.router.Router;
import io.mibridge.simulator.router.RouterModel;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;

/** A router with three ports, and short ways to ask it things. Only traps make changes prompt. */
abstract class RuleFixture {
  static final String PORTS = "/interfaces/interface";
  static final String ETH1 = PORTS + "[name=eth1]";
  static final String STATUS = ETH1 + "/state/oper-status";
  static final String DESCRIPTION = ETH1 + "/state/description";
  static final String OCTETS = ETH1 + "/state/counters/in-octets";
  static final String ABSENT = PORTS + "[name=eth9]/state/oper-status";
  static final String HOSTNAME = "/system/state/hostname";

  /** All that the models mark telemetry-atomic lies below these. */
  static final List<String> ATOMIC =
      List.of(
          "/messages",
          "/network-instances/network-instance/afts",
          "/network-instances/network-instance/protocols/protocol/bgp/rib");

  static final RouterModel MODEL = RouterModel.edge(3, 2);
  static final SubscribeRequest POLL =
      SubscribeRequest.newBuilder().setPoll(Poll.getDefaultInstance()).build();

  final Rig rig = new Rig();
  final Router router = rig.router("r1", MODEL);

  @AfterEach
  void close() {
    rig.close();
  }

  Subscriber stream(Subscription.Builder... subscriptions) {
    return rig.subscribe(list("r1", subscriptions));
  }

  /** A stream whose first values have been taken. */
  Subscriber synced(Subscription.Builder... subscriptions) {
    Subscriber subscriber = stream(subscriptions);
    subscriber.take();
    return subscriber;
  }

  static SubscriptionList.Builder inMode(SubscriptionList.Mode mode, String path) {
    return list("r1", Subscription.newBuilder().setPath(path(path))).setMode(mode);
  }

  Update only(String path, Encoding encoding) {
    List<Update> updates =
        rig.get(get("r1", path).setEncoding(encoding)).getNotification(0).getUpdateList();
    assertThat(updates).hasSize(1);
    return updates.get(0);
  }

  String json(String path, Encoding encoding) {
    return text(only(path, encoding).getVal());
  }

  Map<String, String> read(GetRequest.Builder request) {
    return leaves(rig.get(request).getNotificationList());
  }

  void assertFails(GetRequest.Builder request, Status.Code code, String words) {
    assertThatThrownBy(() -> rig.get(request))
        .isInstanceOfSatisfying(
            StatusRuntimeException.class, e -> assertStatus(e.getStatus(), code, words));
  }

  void assertFails(SubscriptionList.Builder list, Status.Code code, String words) {
    assertStatus(rig.subscribe(list).status(), code, words);
  }

  static void assertStatus(Status status, Status.Code code, String words) {
    assertThat(status).isNotNull();
    assertThat(status.getCode()).isEqualTo(code);
    assertThat(status.getDescription()).contains(words);
  }

  void addPort(int index) {
    router.put("ifName." + index, "eth" + index);
    router.put("ifDescr." + index, "Ethernet" + index);
    router.put("ifAlias." + index, "new");
    router.put("ifOperStatus." + index, "up");
  }

  void removePort(int index) {
    router.device().store().removeRow(router.oid("ifEntry"), Oid.of(index));
    router.device().store().removeRow(router.oid("ifXEntry"), Oid.of(index));
  }

  void reconcile() {
    rig.advance(ofSeconds(31));
  }

  /** Whole seconds since the test began, for each notification that updates a path. */
  static List<Long> seconds(List<Notification> notifications, String path) {
    return notifications.stream()
        .filter(it -> leaves(List.of(it)).containsKey(path))
        .map(it -> (it.getTimestamp() - VirtualLoop.START_EPOCH) / 1_000_000_000)
        .toList();
  }

  static List<String> deletes(List<Notification> notifications) {
    return notifications.stream()
        .flatMap(it -> it.getDeleteList().stream())
        .map(Requests::text)
        .toList();
  }

  static Extension depth(int level) {
    return Extension.newBuilder().setDepth(Depth.newBuilder().setLevel(level)).build();
  }
}
