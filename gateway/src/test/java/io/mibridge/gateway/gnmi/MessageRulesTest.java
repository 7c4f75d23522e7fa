package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.get;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.path;
import static io.mibridge.gateway.testing.Requests.sample;
import static io.mibridge.gateway.testing.Requests.target;
import static io.mibridge.gateway.testing.Requests.text;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.grpc.Status;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.ModelData;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.gnmi.Update;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.router.RouterModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

/** Section 2 of the gNMI specification, and its path conventions. */
class MessageRulesTest extends RuleFixture {
  private static final String TYPE = ETH1 + "/state/type";

  @Test
  @DisplayName("2.1/1 a timestamp is when the value was read, not when it was sent")
  void rule_2_1_1() {
    Subscriber subscriber = synced(sample(OCTETS, ofSeconds(10)));
    subscriber.stall();
    rig.advance(ofSeconds(35));
    subscriber.resume();

    assertThat(seconds(subscriber.take(), OCTETS)).containsExactly(10L, 20L, 30L);
  }

  @Test
  @DisplayName("2.1/2 no path occurs twice in a notification")
  void rule_2_1_2() {
    List<Notification> all =
        new ArrayList<>(stream(onChange(PORTS), onChange(ETH1), onChange(STATUS)).take());
    all.addAll(rig.get(get("r1", "/interfaces/.../state/...")).getNotificationList());

    assertThat(all)
        .isNotEmpty()
        .allSatisfy(
            it ->
                assertThat(it.getUpdateList()).extracting(Update::getPath).doesNotHaveDuplicates());
  }

  @Test
  @DisplayName("2.1/3 values dropped for a slow reader are counted, and suppressed ones are not")
  void rule_2_1_3() {
    Subscriber subscriber = synced(sample(PORTS, ofSeconds(1)).setSuppressRedundant(true));
    subscriber.stall();
    rig.advance(ofMillis(49_500));
    router.put("ifAlias.1", "once");
    rig.advance(ofSeconds(1));
    subscriber.resume();

    Map<String, List<Update>> updates =
        subscriber.take().stream()
            .flatMap(it -> it.getUpdateList().stream())
            .collect(Collectors.groupingBy(it -> text(it.getPath())));
    List<Update> octets = updates.get(OCTETS);
    assertThat(octets).hasSizeLessThan(50);
    assertThat(octets.stream().mapToInt(it -> 1 + it.getDuplicates()).sum()).isEqualTo(50);
    assertThat(octets.get(octets.size() - 1).getVal().getUintVal()).isEqualTo(3650 * 1_250_000L);
    assertThat(updates.get(DESCRIPTION)).extracting(Update::getDuplicates).containsExactly(0);
  }

  @Test
  @DisplayName("2.1.1/1 bundled leaves are not marked atomic")
  void rule_2_1_1_1() {
    assertThat(stream(onChange("/")).take())
        .anyMatch(it -> it.getUpdateCount() > 1)
        .noneMatch(Notification::getAtomic);
  }

  @Test
  @DisplayName("2.1.1/2 no container that OpenConfig marks telemetry-atomic is served")
  void rule_2_1_1_2() {
    for (String atomic : ATOMIC) {
      assertFails(get("r1", atomic), Status.Code.UNIMPLEMENTED, "is not served");
    }
  }

  @Test
  @DisplayName("2.2.2/1 no elements is the root, and 'element' beside 'elem' is ignored")
  @SuppressWarnings("deprecation")
  void rule_2_2_2_1() {
    assertThat(rig.get("r1", "/")).containsKeys(HOSTNAME, STATUS);
    assertThat(read(get("r1"))).as("a Get with no path").containsKeys(HOSTNAME, STATUS);
    assertThat(read(get("r1").addPath(path(HOSTNAME).toBuilder().addElement("nonsense"))))
        .containsOnlyKeys(HOSTNAME);
    assertFails(
        get("r1").addPath(Path.newBuilder().addElement("system")),
        Status.Code.INVALID_ARGUMENT,
        "elem");
  }

  @Test
  @DisplayName("2.2.2.1/1 the target comes back in each prefix, that of a delete too")
  void rule_2_2_2_1_1() {
    Subscriber subscriber = stream(onChange(PORTS));
    removePort(3);
    reconcile();
    List<Notification> all = new ArrayList<>(subscriber.take());
    all.addAll(rig.get(get("r1", STATUS)).getNotificationList());

    assertThat(all)
        .anyMatch(it -> it.getUpdateCount() == 0 && it.getDeleteCount() > 0)
        .allMatch(it -> it.getPrefix().equals(target("r1")));
  }

  @Test
  @DisplayName("2.2.2.1/2 with no target in the request there is none in the response")
  void rule_2_2_2_1_2() {
    List<Notification> all = new ArrayList<>(rig.subscribe(list("", onChange(STATUS))).take());
    all.addAll(rig.get(get("", STATUS)).getNotificationList());

    assertThat(all).hasSize(2).allMatch(it -> it.getPrefix().getTarget().isEmpty());
    assertThat(stream(onChange(STATUS)).take().get(0).getUpdate(0).getPath().getTarget()).isEmpty();
  }

  @Test
  @DisplayName("2.2.2.1/3 targets route, * means all, and an unknown one is NOT_FOUND")
  void rule_2_2_2_1_3() {
    rig.router("r2", MODEL);

    assertThat(rig.get("r2", HOSTNAME)).containsValue("r2");
    assertThat(rig.subscribe(list("*", onChange(HOSTNAME))).take())
        .extracting(it -> it.getPrefix().getTarget() + "=" + text(it.getUpdate(0).getVal()))
        .containsExactlyInAnyOrder("r1=r1", "r2=r2");
    assertFails(get("r3", HOSTNAME), Status.Code.NOT_FOUND, "r3");
    assertFails(list("r3", onChange(HOSTNAME)), Status.Code.NOT_FOUND, "r3");
    assertFails(get("", HOSTNAME), Status.Code.INVALID_ARGUMENT, "no target");
  }

  @Test
  @DisplayName("2.2.3/1 PROTO values have the field of their type")
  void rule_2_2_3_1() {
    rig.router("core", RouterModel.backbone());
    Function<String, TypedValue.ValueCase> field =
        leaf ->
            rig.subscribe(list("core", onChange(leaf)))
                .take()
                .get(0)
                .getUpdate(0)
                .getVal()
                .getValueCase();

    assertThat(field.apply(OCTETS)).isEqualTo(TypedValue.ValueCase.UINT_VAL);
    assertThat(field.apply("mib:/IF-MIB/ifTable/ifEntry/ifMtu"))
        .isEqualTo(TypedValue.ValueCase.INT_VAL);
    assertThat(field.apply(STATUS)).isEqualTo(TypedValue.ValueCase.STRING_VAL);
    assertThat(field.apply(ETH1 + "/state/enabled")).isEqualTo(TypedValue.ValueCase.BOOL_VAL);
    assertThat(field.apply("/components/component/state/temperature/instant"))
        .isEqualTo(TypedValue.ValueCase.DOUBLE_VAL);
    assertThat(field.apply("/.../isis/global/state/net"))
        .isEqualTo(TypedValue.ValueCase.LEAFLIST_VAL);
  }

  @Test
  @DisplayName("2.3.1/1 no encoding means JSON")
  void rule_2_3_1_1() {
    assertThat(
            rig.get(get("r1", STATUS).clearEncoding())
                .getNotification(0)
                .getUpdate(0)
                .getVal()
                .hasJsonVal())
        .isTrue();
  }

  @Test
  @DisplayName("2.3.1/2 a leaf is a bare value, and a container is not wrapped in its name")
  void rule_2_3_1_2() {
    router.put("ifAlias.1", "a \"quoted\" \\ text");

    assertThat(json(DESCRIPTION, Encoding.JSON)).isEqualTo("\"a \\\"quoted\\\" \\\\ text\"");
    assertThat(json("/system/config", Encoding.JSON))
        .contains("\"hostname\":\"r1\"")
        .doesNotContain("config");
  }

  @Test
  @DisplayName("2.3.1/3 JSON_IETF quotes 64-bit numbers and decimals, and no others")
  void rule_2_3_1_3() {
    rig.router("core", RouterModel.backbone());

    assertThat(json(OCTETS, Encoding.JSON_IETF)).matches("\"\\d+\"");
    assertThat(json(ETH1 + "/state/mtu", Encoding.JSON_IETF)).isEqualTo("1500");
    assertThat(
            read(
                get("core", "/components/component/state/temperature/instant")
                    .setEncoding(Encoding.JSON_IETF)))
        .containsValue("\"31.5\"");
  }

  @Test
  @DisplayName("2.3.1/4 JSON_IETF names the module at the top, where it changes, and of identities")
  void rule_2_3_1_4() {
    JsonObject port = JsonParser.parseString(json(ETH1, Encoding.JSON_IETF)).getAsJsonObject();

    assertThat(port.keySet())
        .contains("openconfig-interfaces:state", "openconfig-if-ethernet:ethernet");
    assertThat(port.getAsJsonObject("openconfig-interfaces:state").get("type").getAsString())
        .isEqualTo("iana-if-type:ethernetCsmacd");
    assertThat(json(ETH1, Encoding.JSON_IETF)).contains("\"openconfig-if-ip:ipv4\":{\"addresses\"");
  }

  @Test
  @DisplayName("2.3.1/5 each JSON has its own field, and plain JSON has no quotes or modules")
  void rule_2_3_1_5() {
    assertThat(only(OCTETS, Encoding.JSON_IETF).getVal().hasJsonIetfVal()).isTrue();
    assertThat(only(OCTETS, Encoding.JSON).getVal().getJsonVal().toStringUtf8()).matches("\\d+");
    assertThat(json(ETH1, Encoding.JSON)).doesNotContain("openconfig-", "iana-if-type");
  }

  @Test
  @DisplayName("2.4.1/1 any split between prefix and path means the same")
  void rule_2_4_1_1() {
    Path whole = path(STATUS);
    for (int at = 0; at <= whole.getElemCount(); at++) {
      Path.Builder prefix = target("r1").toBuilder().addAllElem(whole.getElemList().subList(0, at));
      Path rest =
          Path.newBuilder()
              .addAllElem(whole.getElemList().subList(at, whole.getElemCount()))
              .build();

      assertThat(read(get("r1").setPrefix(prefix).addPath(rest))).isEqualTo(Map.of(STATUS, "UP"));
      assertThat(rig.subscribe(list("r1", onChange("/").setPath(rest)).setPrefix(prefix)).state())
          .isEqualTo(Map.of(STATUS, "UP"));
    }
  }

  @Test
  @DisplayName("2.4.2/1 a read covers all descendants")
  void rule_2_4_2_1() {
    assertThat(rig.get("r1", ETH1))
        .containsKeys(
            ETH1 + "/name", STATUS, OCTETS, ETH1 + "/subinterfaces/subinterface[index=0]/index");
  }

  @Test
  @DisplayName("2.5/1 errors are statuses that name the cause, retryable only if that may help")
  void rule_2_5_1() {
    assertFails(
        get("r1", "/system/state/hostnme"), Status.Code.UNIMPLEMENTED, "did you mean 'hostname'");
    router.device().inject(Faults.silence());
    assertFails(list("r1", onChange(STATUS)), Status.Code.UNAVAILABLE, "target 'r1': no answer");
  }

  @Test
  @DisplayName("2.6/1 use_models leaves out the nodes and identities of other models")
  void rule_2_6_1() {
    ModelData interfaces = ModelData.newBuilder().setName("openconfig-interfaces").build();
    ModelData types = ModelData.newBuilder().setName("iana-if-type").build();

    for (Map<String, String> own :
        List.of(
            read(get("r1", "/").addUseModels(interfaces)),
            rig.subscribe(list("r1", onChange("/")).addUseModels(interfaces)).state())) {
      assertThat(own).containsKey(STATUS).doesNotContainKeys(HOSTNAME, TYPE);
      assertThat(own.keySet())
          .noneMatch(leaf -> leaf.contains("/ethernet/") || leaf.contains("/ipv4/"));
    }
    assertThat(rig.subscribe(list("r1", onChange(TYPE)).addUseModels(interfaces)).state())
        .isEmpty();
    assertThat(
            rig.subscribe(list("r1", onChange(TYPE)).addUseModels(interfaces).addUseModels(types))
                .state())
        .containsKey(TYPE);
    assertFails(
        get("r1", "/").addUseModels(ModelData.newBuilder().setName("openconfig-qos")),
        Status.Code.UNIMPLEMENTED,
        "openconfig-qos");
  }

  @Test
  @DisplayName("2.7/1 no origin means openconfig, and an origin comes back as it was spelled")
  void rule_2_7_1() {
    for (String origin : List.of("", "openconfig", "openconfig-interfaces")) {
      Path asked = path(STATUS).toBuilder().setOrigin(origin).build();
      Notification sent = stream(onChange("/").setPath(asked)).take().get(0);

      assertThat(sent.getPrefix().getOrigin()).isEqualTo(origin);
      assertThat(sent.getUpdate(0).getPath()).isEqualTo(path(STATUS));
    }
    assertFails(get("r1", "cli:/show"), Status.Code.UNIMPLEMENTED, "origin 'cli'");
  }

  @Test
  @DisplayName("2.7/2 origins in both prefix and path must agree")
  void rule_2_7_2() {
    Path.Builder prefix = target("r1").toBuilder().setOrigin("openconfig");
    String name = "mib:/SNMPv2-MIB/system/sysName";

    assertThat(read(get("r1", "openconfig:" + STATUS).setPrefix(prefix))).containsKey(STATUS);
    assertFails(get("r1", name).setPrefix(prefix), Status.Code.INVALID_ARGUMENT, "origin");
    assertThat(rig.get(get("r1", "openconfig:" + STATUS, name)).getNotificationList())
        .extracting(it -> it.getPrefix().getOrigin())
        .containsExactly("openconfig", "mib");
  }

  @Test
  @DisplayName("P/1 keys are strings, and may hold slashes, colons and spaces")
  void rule_P_1() {
    router.put("ifName.2", "Gi 0/0:2");

    assertThat(
            only(PORTS + "[name=Gi 0/0:2]/state/ifindex", Encoding.PROTO)
                .getPath()
                .getElem(1)
                .getKeyMap())
        .isEqualTo(Map.of("name", "Gi 0/0:2"));
    assertThat(rig.get("r1", "mib:/IF-MIB/ifTable/ifEntry[ifIndex=3]/ifDescr"))
        .containsValue("Ethernet3");
  }

  @Test
  @DisplayName("P/2 a key that is left out or * matches every entry")
  void rule_P_2() {
    assertThat(rig.get("r1", PORTS + "/state/mtu"))
        .hasSize(3)
        .isEqualTo(rig.get("r1", PORTS + "[name=*]/state/mtu"));
  }

  @Test
  @DisplayName("P/3 * matches one level and ... any number")
  void rule_P_3() {
    assertThat(rig.get("r1", "/*/interface[name=eth1]/*/description"))
        .containsOnlyKeys(DESCRIPTION, ETH1 + "/config/description");
    assertThat(rig.get("r1", "/.../interface[name=eth1]/.../counters/.../in-octets"))
        .containsKey(OCTETS);
    assertFails(get("r1", "/*/oper-status"), Status.Code.UNIMPLEMENTED, "oper-status");
  }

  @Test
  @DisplayName("P/4 returned paths have every key and no wildcard")
  void rule_P_4() {
    String leaf =
        "/network-instances/network-instance[name=DEFAULT]/protocols/protocol[identifier=BGP][name=DEFAULT]"
            + "/bgp/neighbors/neighbor[neighbor-address=10.0.%d.2]/state/session-state";

    assertThat(stream(onChange("/.../session-state")).state())
        .containsOnlyKeys(leaf.formatted(1), leaf.formatted(2));
    assertThat(read(get("r1", "/.../session-state").setEncoding(Encoding.JSON)))
        .containsOnlyKeys(leaf.formatted(1), leaf.formatted(2));
  }

  @Test
  @DisplayName("P/5 the string form sorts keys and escapes their values")
  void rule_P_5() {
    Path.Builder path = Path.newBuilder();
    path.addElemBuilder().setName("a").putKey("z", "x]\\\ny").putKey("b", "1/2");

    assertThat(text(path.build())).isEqualTo("/a[b=1/2][z=x\\]\\\\\\ny]");
    assertThat(path(text(path.build()))).isEqualTo(path.build());
  }
}
