package io.mibridge.gateway.set;

import static io.grpc.Status.Code.ABORTED;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INTERNAL;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.PERMISSION_DENIED;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNIMPLEMENTED;
import static io.mibridge.gateway.set.Requests.ETH1;
import static io.mibridge.gateway.set.Requests.ETH2;
import static io.mibridge.gateway.set.Requests.GROUPS;
import static io.mibridge.gateway.set.Requests.HOSTNAME;
import static io.mibridge.gateway.set.Requests.PEER;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.delete;
import static io.mibridge.gateway.set.Requests.path;
import static io.mibridge.gateway.set.Requests.replace;
import static io.mibridge.gateway.set.Requests.update;
import static io.mibridge.gateway.set.Requests.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.Any;
import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.mibridge.gateway.access.Caller;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.PathElem;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.gnmi.UpdateResult;
import io.mibridge.gnmi.UpdateResult.Operation;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.SetFaults;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rules of section 3.4 of the gNMI specification. */
class ChecklistTest {
  private static final String DESCRIPTION = ETH1 + "/config/description";
  private static final String ENABLED = ETH1 + "/config/enabled";
  private static final String GROUP_NAMES = GROUPS + "/admin-group/admin-group-name";

  private Bench bench;

  @BeforeEach
  void start(@TempDir java.nio.file.Path folder) {
    bench = new Bench(Bench.TE, folder);
  }

  @Test
  @DisplayName("2.7.3/1 a Set over two origins is one transaction")
  void rule_2_7_3_1() {
    SetRequest both =
        all(update(DESCRIPTION, "'a'"), update("mib:/SNMPv2-MIB/system/sysContact", "'b'"));
    try (var unused = bench.agent().inject(SetFaults.notKept(bench.router.oid("sysContact.0")))) {
      bench.fail(ABORTED, both);
    }
    bench.accept(both);
    assertThat(bench.router.get("ifAlias.1")).isEqualTo("a");
    assertThat(bench.router.get("sysContact.0")).isEqualTo("b");
  }

  @Test
  @DisplayName("3.4/1 deletes go first, then replaces, then updates")
  void rule_3_4_1() {
    bench.accept(
        all(
            update(DESCRIPTION, "'updated'"),
            replace(ETH1 + "/config", "{'description': 'replaced', 'enabled': false}"),
            delete(ETH1 + "/config")));
    assertThat(bench.router.get("ifAlias.1")).isEqualTo("updated");
    assertThat(bench.router.get("ifAdminStatus.1")).isEqualTo("down");
  }

  @Test
  @DisplayName("3.4/2 of a repeated path, the last write wins")
  void rule_3_4_2() {
    bench.accept(all(update(DESCRIPTION, "'first'"), update(DESCRIPTION, "'last'")));
    assertThat(bench.get(DESCRIPTION)).containsExactly("last");
    assertThat(bench.pdus()).containsExactly(List.of("ifAlias"));
  }

  @Test
  @DisplayName("3.4/3 an empty Set succeeds")
  void rule_3_4_3() {
    bench.accept(all());
    assertThat(bench.pdus()).isEmpty();
  }

  @Test
  @DisplayName("3.4/4 union_replace is refused, alone or mixed")
  void rule_3_4_4() {
    SetRequest union =
        SetRequest.newBuilder().addUnionReplace(update(HOSTNAME, "'a'").getUpdate(0)).build();
    assertThat(bench.refuse(UNIMPLEMENTED, union)).contains("union_replace", "use replace");
    assertThat(bench.refuse(INVALID_ARGUMENT, all(union, delete(DESCRIPTION)))).contains("mixed");
  }

  @Test
  @DisplayName("3.4.2/1 one result an operation, in the order applied")
  void rule_3_4_2_1() {
    Path prefix = path(ETH1).toBuilder().setTarget("r1").build();
    SetRequest request =
        all(
                update("/config/enabled", "false"),
                replace("/config/description", "'x'"),
                delete("/config"))
            .toBuilder()
            .setPrefix(prefix)
            .build();
    SetResponse response = bench.await(bench.begin(request));
    assertThat(response.getPrefix()).isEqualTo(prefix);
    assertThat(response.getTimestamp()).isEqualTo(bench.loop.toEpoch(bench.loop.now()));
    assertThat(response.getResponseList())
        .extracting(UpdateResult::getOp, UpdateResult::getPath)
        .containsExactly(
            tuple(Operation.DELETE, path("/config")),
            tuple(Operation.REPLACE, path("/config/description")),
            tuple(Operation.UPDATE, path("/config/enabled")));
  }

  @Test
  @DisplayName("3.4.3/1 after a failure the prior state is back")
  void rule_3_4_3_1() {
    bench
        .agent()
        .inject(
            SetFaults.refuse(
                bench.router.oid("ifAlias.2"), io.mibridge.simulator.Status.INCONSISTENT_VALUE));
    bench.agent().inject(SetFaults.tooBigOver(1));
    String message =
        bench.fail(
            ABORTED, all(update(DESCRIPTION, "'a'"), update(ETH2 + "/config/description", "'b'")));
    assertThat(message)
        .contains(ETH2 + "/config/description", "IF-MIB::ifAlias.2", "inconsistentValue");
    assertThat(bench.pdus()).as("tooBig, two writes and the undo").hasSize(4);
  }

  @Test
  @DisplayName("3.4.3/2 a Get shows nothing of a Set that is not accepted")
  void rule_3_4_3_2() {
    List<String> old = bench.get(DESCRIPTION);
    bench.agent().inject(SetFaults.notKept(bench.router.oid("sysName.0")));
    var set = bench.begin(all(update(DESCRIPTION, "'half done'"), update(HOSTNAME, "'x'")));
    bench.loop.runUntil(() -> bench.router.get("ifAlias.1").equals("half done"));
    CompletableFuture<List<String>> get = bench.beginGet(DESCRIPTION);
    assertThat(bench.outcome(set).getCode()).isEqualTo(ABORTED);
    assertThat(bench.await(get)).isEqualTo(old);
  }

  @Test
  @DisplayName("3.4.4/1 writing an absent path creates it")
  void rule_3_4_4_1() {
    bench.accept(update(GROUPS + "/admin-group[admin-group-name=tin]/config/bit-position", "9"));
    assertThat(bench.router.get("teAdminGroupName.10")).isEqualTo("tin");
  }

  @Test
  @DisplayName("3.4.4/2 replace resets what it omits")
  void rule_3_4_4_2() {
    bench.accept(update(ETH1 + "/config", "{'description': 'x', 'enabled': false}"));
    bench.accept(
        replace(ETH1 + "/config", "{'name': 'eth1', 'type': 'iana-if-type:ethernetCsmacd'}"));
    assertThat(bench.router.get("ifAlias.1")).isEmpty();
    assertThat(bench.router.get("ifAdminStatus.1")).isEqualTo("up");
    assertThat(
            bench.refuse(
                FAILED_PRECONDITION, replace(PEER + "/timers/config", "{'hold-time': 30}")))
        .contains("default");
  }

  @Test
  @DisplayName("3.4.4/3 replace removes the entries that it omits, and update does not")
  void rule_3_4_4_3() {
    String tin = "{'admin-group-name': 'tin', 'config': {'bit-position': 9}}";
    bench.accept(update(GROUPS + "/admin-group", "[" + tin + "]"));
    assertThat(bench.get(GROUP_NAMES)).containsExactly("gold", "silver", "bronze", "tin");
    bench.accept(replace(GROUPS, "{'admin-group': [{'admin-group-name': 'silver'}, " + tin + "]}"));
    assertThat(bench.get(GROUP_NAMES)).containsExactly("silver", "tin");
  }

  @Test
  @DisplayName("3.4.4/4 replace with {} or null is invalid")
  void rule_3_4_4_4() {
    assertThat(bench.refuse(INVALID_ARGUMENT, replace(ETH1, "{}"))).contains("{}");
    assertThat(bench.refuse(INVALID_ARGUMENT, replace(DESCRIPTION, "null"))).contains("null");
  }

  @Test
  @DisplayName("3.4.4/5 update touches only the leaves given")
  void rule_3_4_4_5() {
    var expected = bench.settings();
    expected.put(bench.router.oid("ifAlias.1"), SnmpValue.text("x"));
    bench.accept(
        update(
            "/",
            "{'openconfig-interfaces:interfaces': {'interface': [{'name': 'eth1', 'config': {'description': 'x'}}]}}"));
    assertThat(bench.settings()).isEqualTo(expected);
  }

  @Test
  @DisplayName("3.4.5/1 an update needs all keys")
  void rule_3_4_5_1() {
    String partial = PEER.replace("[identifier=BGP]", "") + "/config/enabled";
    assertThat(bench.refuse(INVALID_ARGUMENT, update(partial, "true"))).contains("identifier");
    bench.refuse(INVALID_ARGUMENT, replace("/interfaces/interface/config/enabled", "true"));
    bench.refuse(INVALID_ARGUMENT, update("/interfaces/interface[name=*]/config/enabled", "true"));
    bench.refuse(
        INVALID_ARGUMENT, update("/interfaces", "{'interface': [{'config': {'enabled': true}}]}"));
  }

  @Test
  @DisplayName("3.4.5/2 a key in the payload must agree with the path")
  void rule_3_4_5_2() {
    assertThat(bench.refuse(INVALID_ARGUMENT, update(ETH1, "{'name': 'eth2'}"))).contains("key");
    assertThat(bench.refuse(INVALID_ARGUMENT, update(ETH1 + "/config/name", "'eth2'")))
        .contains("key");
  }

  @Test
  @DisplayName("3.4.6/1 delete is recursive and takes wildcards and partial keys")
  void rule_3_4_6_1() {
    bench.accept(
        update(
            "/interfaces/interface",
            "[{'name': 'eth1', 'config': {'description': 'a', 'enabled': false}}, {'name': 'eth2', 'config': {'description': 'b'}}]"));
    bench.accept(delete("/interfaces/interface[name=*]/config/description"));
    assertThat(bench.get("/interfaces/interface/config/description")).containsOnly("");
    bench.accept(delete(ETH1));
    assertThat(bench.get(ENABLED)).containsExactly("true");
    bench.accept(delete("mib:/TE-MIB/teTunnelTable"));
    bench.accept(delete("mib:/TE-MIB/tePathHopTable/tePathHopEntry[teHopListIndex=2]"));
    assertThat(bench.get("mib:/TE-MIB/*/*/tePathHopAddress")).isEmpty();
  }

  @Test
  @DisplayName("3.4.6/2 deleting what is absent succeeds")
  void rule_3_4_6_2() {
    bench.accept(
        all(
            delete(Tunnels.TUNNEL),
            delete("/interfaces/interface[name=no]/config/enabled"),
            delete("mib:/TE-MIB/teAdminGroupTable/teAdminGroupEntry[teAdminGroupNumber=9]")));
    assertThat(bench.pdus()).isEmpty();
  }

  @Test
  @DisplayName("3.4.7/1 a path that does not parse is invalid")
  void rule_3_4_7_1() {
    Path nameless = Path.newBuilder().addElem(PathElem.getDefaultInstance()).build();
    bench.refuse(INVALID_ARGUMENT, SetRequest.newBuilder().addDelete(nameless).build());
    bench.refuse(INVALID_ARGUMENT, delete("/interfaces/interface[nme=eth1]"));
    bench.refuse(
        INVALID_ARGUMENT, update(PEER.replace("10.0.1.2", "x") + "/config/enabled", "true"));
  }

  @Test
  @DisplayName("3.4.7/2 a path outside the schema is not found")
  void rule_3_4_7_2() {
    assertThat(bench.refuse(NOT_FOUND, update(ETH1 + "/config/descripton", "'x'")))
        .contains("'description'");
    bench.refuse(NOT_FOUND, replace(ETH1 + "/config", "{'colour': 'red'}"));
    assertThat(
            bench.refuse(
                NOT_FOUND, update("/interfaces/interface[name=no]/config/enabled", "true")))
        .contains("no such interface");
    bench.refuse(NOT_FOUND, update("mib:/IF-MIB/ifTable/ifEntry[ifIndex=999]/ifAlias", "'x'"));
  }

  @Test
  @DisplayName("3.4.7/3 a bad value or a read-only leaf is invalid")
  void rule_3_4_7_3() {
    for (SetRequest bad :
        List.of(
            update(ENABLED, "'maybe'"),
            update(ENABLED, value().setUintVal(1)),
            update(DESCRIPTION, value().setBoolVal(true)),
            update(DESCRIPTION, "'" + "x".repeat(65) + "'"),
            update(DESCRIPTION, "['a']"),
            update(DESCRIPTION, "unquoted"),
            update(DESCRIPTION, "'\\ud800'"),
            update(DESCRIPTION, value()),
            update(ETH1 + "/config", value().setStringVal("x")),
            update(ETH1 + "/config", "{'enabled': true, 'enabled': false}"),
            update(PEER + "/timers/config/hold-time", "1"),
            update(PEER + "/timers/config/hold-time", "30.5"),
            update(ETH1 + "/state/oper-status", "'UP'"),
            update(ETH1 + "/config/mtu", "1234"),
            delete(ETH1 + "/state"),
            update("mibridge:/state/reachable", "true"),
            update("mib:/IF-MIB/ifTable/ifEntry[ifIndex=1]/ifAdminStatus", "9"),
            update("mib:/IF-MIB/ifTable/ifEntry[ifIndex=1]/ifMtu", "9000"))) {
      bench.refuse(INVALID_ARGUMENT, all(update(HOSTNAME, "'good'"), bad));
    }
    bench.refuse(RESOURCE_EXHAUSTED, update(ETH1, "[".repeat(100_000)));
  }

  @Test
  @DisplayName("3.4.7/4 an unsupported encoding is unimplemented")
  void rule_3_4_7_4() {
    bench.refuse(UNIMPLEMENTED, update(HOSTNAME, value().setAsciiVal("hostname x")));
    bench.refuse(UNIMPLEMENTED, update(HOSTNAME, value().setAnyVal(Any.getDefaultInstance())));
    bench.refuse(
        UNIMPLEMENTED, update(HOSTNAME, value().setProtoBytes(ByteString.copyFromUtf8("\n\1x"))));
  }

  @Test
  @DisplayName("3.4.7/5 without the right to write, nothing is sent")
  void rule_3_4_7_5() {
    bench.caller = Caller.anonymous(false);
    bench.refuse(PERMISSION_DENIED, update(HOSTNAME, "'x'"));
    bench.caller = Caller.anonymous(true);
    bench.writable = false;
    bench.restart();
    assertThat(bench.refuse(PERMISSION_DENIED, update(HOSTNAME, "'x'"))).contains("writable");
    assertThat(bench.agent().log().count()).isZero();
  }

  @Test
  @DisplayName("3.4.7/6 the specific code, else ABORTED, and INTERNAL if the undo fails")
  void rule_3_4_7_6() {
    var codes =
        Map.of(
            io.mibridge.simulator.Status.WRONG_VALUE, INVALID_ARGUMENT,
            io.mibridge.simulator.Status.NO_ACCESS, PERMISSION_DENIED,
            io.mibridge.simulator.Status.RESOURCE_UNAVAILABLE, RESOURCE_EXHAUSTED,
            io.mibridge.simulator.Status.COMMIT_FAILED, ABORTED);
    codes.forEach(
        (error, code) -> {
          try (var unused = bench.agent().inject(Faults.on(Pdu.Type.SET, Faults.refuse(error)))) {
            bench.fail(code, update(HOSTNAME, "'x'"));
          }
        });
    bench.agent().inject(SetFaults.notKept(bench.router.oid("sysName.0")));
    bench
        .agent()
        .inject(
            Faults.when(
                pdu -> pdu.type() == Pdu.Type.SET && bench.router.get("ifAlias.1").equals("new"),
                Faults.refuse(io.mibridge.simulator.Status.NO_ACCESS)));
    Status status = bench.set(all(update(DESCRIPTION, "'new'"), update(HOSTNAME, "'x'")));
    assertThat(status.getCode()).isEqualTo(INTERNAL);
    assertThat(status.getDescription().substring(status.getDescription().indexOf("Not restored")))
        .contains(DESCRIPTION + " (IF-MIB::ifAlias.1 is 'new'")
        .doesNotContain(HOSTNAME);
  }

  @Test
  void takesWhatRealClientsSend() {
    bench.accept(update(DESCRIPTION, value().setJsonVal(ByteString.copyFromUtf8("1.10"))));
    assertThat(bench.router.get("ifAlias.1")).isEqualTo("1.10");
    bench.accept(
        update(
            ETH1 + "/config",
            value().setProtoBytes(ByteString.copyFromUtf8("{\"description\": \"é\"}"))));
    assertThat(bench.get(DESCRIPTION)).containsExactly("é");
    bench.accept(
        update(ETH1 + "/config", "{'openconfig-interfaces:config': {'enabled': 'false'}}"));
    assertThat(bench.get(ENABLED)).containsExactly("false");
    bench.accept(update(PEER + "/timers/config/hold-time", value().setDoubleVal(120)));
    assertThat(bench.router.get("bgpPeerHoldTimeConfigured.10.0.1.2")).isEqualTo("120");
    bench.accept(delete(HOSTNAME));
    assertThat(bench.get(HOSTNAME)).isEmpty();
  }
}
