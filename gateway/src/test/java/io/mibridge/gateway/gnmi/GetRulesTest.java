package io.mibridge.gateway.gnmi;

import static io.mibridge.gateway.testing.Requests.get;
import static io.mibridge.gateway.testing.Requests.list;
import static io.mibridge.gateway.testing.Requests.onChange;
import static io.mibridge.gateway.testing.Requests.subscribe;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.Status;
import io.mibridge.gateway.access.Logins;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.gnmi.CapabilityRequest;
import io.mibridge.gnmi.CapabilityResponse;
import io.mibridge.gnmi.Encoding;
import io.mibridge.gnmi.GetRequest;
import io.mibridge.gnmi.ModelData;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.gnmi.ext.History;
import io.mibridge.gnmi.gNMIGrpc;
import io.mibridge.simulator.Faults;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

/** Sections 3.2 and 3.3 of the gNMI specification, and the depth extension. */
class GetRulesTest extends RuleFixture {
  @Test
  @DisplayName("3.2/1 Capabilities gives models, encodings and the version, and asks no device")
  void rule_3_2_1() {
    CapabilityResponse response = capabilities(CapabilityRequest.newBuilder());

    assertThat(response.getGNMIVersion()).isEqualTo("0.10.0");
    assertThat(response.getSupportedEncodingsList())
        .containsExactly(Encoding.JSON, Encoding.JSON_IETF, Encoding.PROTO);
    assertThat(response.getSupportedModelsList())
        .extracting(ModelData::getName)
        .contains("openconfig-interfaces", "IF-MIB", "mibridge");
    assertThat(response.getSupportedModelsList())
        .filteredOn(it -> it.getName().startsWith("openconfig-"))
        .allMatch(it -> !it.getOrganization().isEmpty() && !it.getVersion().isEmpty());
    assertThat(router.device().log().count()).isZero();
  }

  @Test
  @DisplayName("3.3/1 values are read when they are asked for, even beside a subscription")
  void rule_3_3_1() {
    stream(onChange(DESCRIPTION));
    rig.advance(ofMillis(1));
    router.put("ifAlias.1", "just now");

    assertThat(rig.get("r1", DESCRIPTION)).containsValue("just now");
  }

  @Test
  @DisplayName("3.3.1/1 an unsupported encoding is UNIMPLEMENTED")
  void rule_3_3_1_1() {
    assertFails(
        get("r1", STATUS).setEncoding(Encoding.ASCII), Status.Code.UNIMPLEMENTED, "encoding ASCII");
    assertFails(get("r1", STATUS).setEncodingValue(77), Status.Code.UNIMPLEMENTED, "encoding");
  }

  @Test
  @DisplayName("3.3.1/2 the data type picks configuration, state or operational state")
  void rule_3_3_1_2() {
    String config = ETH1 + "/config/description";

    assertThat(read(get("r1", ETH1))).containsKeys(config, DESCRIPTION, STATUS);
    assertThat(read(get("r1", ETH1).setType(GetRequest.DataType.CONFIG)))
        .containsKey(config)
        .doesNotContainKeys(DESCRIPTION, STATUS);
    assertThat(read(get("r1", ETH1).setType(GetRequest.DataType.STATE)))
        .containsKeys(DESCRIPTION, STATUS)
        .doesNotContainKey(config);
    assertThat(read(get("r1", ETH1).setType(GetRequest.DataType.OPERATIONAL)))
        .containsKeys(STATUS, OCTETS)
        .doesNotContainKeys(config, DESCRIPTION);
    assertFails(get("r1", ETH1).setTypeValue(9), Status.Code.INVALID_ARGUMENT, "data type");
  }

  @Test
  @DisplayName("3.3.2/1 each path has one notification, which its wildcard's matches share")
  void rule_3_3_2_1() {
    assertThat(rig.get(get("r1", HOSTNAME, PORTS + "/state/mtu", HOSTNAME)).getNotificationList())
        .extracting(Notification::getUpdateCount)
        .containsExactly(1, 3, 1);
  }

  @Test
  @DisplayName("3.3.4/1 a default that the device shows is returned like any value")
  void rule_3_3_4_1() {
    assertThat(rig.get("r1", ETH1 + "/config/enabled")).containsValue("true");
  }

  @Test
  @DisplayName("3.3.4/2 one absent path is NOT_FOUND for the whole Get")
  void rule_3_3_4_2() {
    assertFails(get("r1", STATUS, ABSENT), Status.Code.NOT_FOUND, "eth9");
  }

  @Test
  @DisplayName("3.3.4/3 a path that is not implemented is UNIMPLEMENTED")
  void rule_3_3_4_3() {
    assertFails(get("r1", STATUS, "/qos"), Status.Code.UNIMPLEMENTED, "/qos");
  }

  @Test
  @DisplayName("3.3.4/4 a malformed path is INVALID_ARGUMENT")
  void rule_3_3_4_4() {
    assertFails(get("r1", PORTS + "[nme=eth1]"), Status.Code.INVALID_ARGUMENT, "no key 'nme'");
    assertFails(get("r1", "/system[name=a]"), Status.Code.INVALID_ARGUMENT, "not a list");
    assertFails(
        get("r1", ETH1 + "/subinterfaces/subinterface[index=x]"),
        Status.Code.INVALID_ARGUMENT,
        "key 'index'");
    GetRequest.Builder nameless = get("r1");
    nameless.addPathBuilder().addElemBuilder();
    assertFails(nameless, Status.Code.INVALID_ARGUMENT, "no name");
  }

  @Test
  @DisplayName("3.3.4/5 a silent device is UNAVAILABLE")
  void rule_3_3_4_5() {
    rig.get("r1", STATUS);
    rig.advance(ofMillis(1));
    router.device().inject(Faults.silence());

    assertFails(get("r1", STATUS), Status.Code.UNAVAILABLE, "r1");
    assertFails(get("*", STATUS), Status.Code.UNAVAILABLE, "none of the 1 targets");
  }

  @Test
  @DisplayName("X/1 an unsupported extension is UNIMPLEMENTED")
  void rule_X_1() {
    Extension history = Extension.newBuilder().setHistory(History.getDefaultInstance()).build();

    assertFails(get("r1", STATUS).addExtension(history), Status.Code.UNIMPLEMENTED, "history");
    assertStatus(subscribeWith(history, STATUS).status(), Status.Code.UNIMPLEMENTED, "history");
  }

  @Test
  @DisplayName("Depth/1 a level counts from the path, for each entry of a list")
  void rule_Depth_1() {
    assertThat(read(get("r1", PORTS).addExtension(depth(1))))
        .hasSize(3)
        .containsKey(ETH1 + "/name");
    assertThat(read(get("r1", PORTS).addExtension(depth(2))))
        .containsKey(STATUS)
        .doesNotContainKey(OCTETS);
    assertThat(read(get("r1", PORTS).addExtension(depth(0)))).containsKey(OCTETS);
    assertThat(subscribeWith(depth(1), ETH1 + "/state").state())
        .containsKey(STATUS)
        .doesNotContainKey(OCTETS);
    assertThat(read(get("r1", "/interfaces").setEncoding(Encoding.JSON).addExtension(depth(2))))
        .containsValue(
            "{\"interface\":[{\"name\":\"eth1\"},{\"name\":\"eth2\"},{\"name\":\"eth3\"}]}");
  }

  @Test
  @DisplayName("Depth/2 it is INVALID_ARGUMENT on Capabilities")
  void rule_Depth_2() {
    assertThatThrownBy(() -> capabilities(CapabilityRequest.newBuilder().addExtension(depth(1))))
        .hasMessageStartingWith("INVALID_ARGUMENT");
  }

  @Test
  void aListEntryInJsonHasItsKeysUnderAGrantOfOneLeaf() {
    rig.callAs(Logins.reading("openconfig:" + STATUS));

    assertThat(json("/interfaces", Encoding.JSON))
        .isEqualTo("{\"interface\":[{\"name\":\"eth1\",\"state\":{\"oper-status\":\"UP\"}}]}");
    assertThat(stream(onChange("/")).state()).containsOnlyKeys(STATUS);
    assertFails(get("r1", HOSTNAME), Status.Code.PERMISSION_DENIED, HOSTNAME);
    assertFails(list("r1", onChange(PORTS + "[name=eth2]")), Status.Code.PERMISSION_DENIED, "eth2");
  }

  @Test
  void aListEntryInJsonHasItsKeysWhenOnlyStateIsAskedFor() {
    String state =
        read(get("r1", "/interfaces")
                .setEncoding(Encoding.JSON)
                .setType(GetRequest.DataType.OPERATIONAL))
            .get("/interfaces");

    assertThat(state).contains("{\"name\":\"eth1\",").doesNotContain("config");
  }

  private CapabilityResponse capabilities(CapabilityRequest.Builder request) {
    return rig.await(gNMIGrpc.newFutureStub(rig.channel()).capabilities(request.build()));
  }

  private Subscriber subscribeWith(Extension extension, String path) {
    Subscriber subscriber = rig.open();
    subscriber.send(
        subscribe(list("r1", onChange(path))).toBuilder().addExtension(extension).build());
    rig.advance(ofSeconds(1));
    return subscriber;
  }
}
