package io.mibridge.gateway.set;

import static io.grpc.Status.Code.ABORTED;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.mibridge.gateway.set.Requests.DEFAULT_VRF;
import static io.mibridge.gateway.set.Requests.GROUPS;
import static io.mibridge.gateway.set.Requests.LSPS;
import static io.mibridge.gateway.set.Requests.PEER;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.delete;
import static io.mibridge.gateway.set.Requests.replace;
import static io.mibridge.gateway.set.Requests.update;
import static io.mibridge.gateway.set.Tunnels.PATH;
import static io.mibridge.gateway.set.Tunnels.ROUTE;
import static io.mibridge.gateway.set.Tunnels.TUNNEL;
import static io.mibridge.simulator.RowPolicy.Strictness.NO_CHANGE_WHILE_ACTIVE;
import static io.mibridge.simulator.RowPolicy.Strictness.NO_CREATE_AND_GO;
import static io.mibridge.simulator.RowPolicy.Strictness.NO_CREATE_AND_WAIT;
import static io.mibridge.simulator.RowPolicy.Strictness.NO_DANGLING_POINTERS;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.device.Trees;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.RowPolicy.Strictness;
import io.mibridge.simulator.SetFaults;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.RouterModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that come and go, in an agent whose RowStatus is SNMP4J-Agent's. */
class RowsTest {
  private static final String HOPS = ROUTE + "/explicit-route-objects/explicit-route-object";
  private static final String NEW_TUNNEL = ".16777217";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "NO_CHANGE_WHILE_ACTIVE, 99, false",
    "NO_CREATE_AND_GO, 99, false",
    "NO_CREATE_AND_WAIT, 99, false",
    "NO_CHANGE_WHILE_ACTIVE, 3, false",
    "NO_CREATE_AND_GO, 1, true"
  })
  void oneSetBuildsTheTunnelOfRfc4802AndOneDeleteRemovesIt(
      Strictness strictness, int varbinds, boolean v1) {
    Bench bench = new Bench(Bench.model(Part.MPLS_TE, strictness, NO_DANGLING_POINTERS), folder);
    bench.v1 = v1;
    bench.restart();
    bench.agent().inject(SetFaults.tooBigOver(varbinds));
    var before = bench.agent().store().fixedValues();

    bench.accept(Tunnels.GMPLS);

    String tunnel = ".1.1.3221225985.3221225986";
    assertThat(bench.router.get("mplsTunnelOperStatus" + tunnel)).isEqualTo("up");
    assertThat(bench.router.get("gmplsTunnelLSPEncoding" + tunnel)).isEqualTo("tunnelLspLambda");
    assertThat(bench.router.get("mplsTunnelHopIpAddr.1.1.2")).isIn("192.0.2.2", "c0:00:02:02");
    assertThat(
            bench
                .agent()
                .store()
                .get(bench.router.oid("gmplsTunnelHopExplicitReverseLabelPtr.1.1.1")))
        .isEqualTo(new SnmpValue.ObjectId(bench.router.oid("gmplsLabelType.2.1.0")));
    assertThat(bench.get(Tunnels.GMPLS_TUNNEL + "/mplsTunnelResourcePointer"))
        .containsExactly(Tunnels.RESOURCE);

    bench.accept(delete(Tunnels.GMPLS_TUNNEL));

    assertThat(bench.agent().store().fixedValues().keySet()).isEqualTo(before.keySet());
  }

  @ParameterizedTest
  @CsvSource({"TE, 99", "TE, 2", "TE_DRAFT, 99"})
  void oneOpenConfigSetBuildsATunnelAndOneDeleteRemovesIt(Part part, int varbinds) {
    Bench bench = new Bench(Bench.model(part, NO_DANGLING_POINTERS), folder);
    bench.agent().inject(SetFaults.tooBigOver(varbinds));
    var before = bench.agent().store().fixedValues();

    bench.accept(Tunnels.OPENCONFIG);

    assertThat(bench.get(TUNNEL + "/state/oper-status")).containsExactly("UP");
    assertThat(bench.get(HOPS + "/config/address")).containsExactly("10.0.3.2", "192.0.2.7");
    if (part == Part.TE) {
      assertThat(bench.router.get("tePathIncludeAny" + NEW_TUNNEL + ".1")).isEqualTo("5");
      assertThat(bench.router.get("tePathConfiguredRoute" + NEW_TUNNEL + ".1")).isEqualTo("3");
      assertThat(bench.router.get("tePathBandwidth" + NEW_TUNNEL + ".1")).isEqualTo("50000");
    }
    int sent = bench.pdus().size();
    bench.accept(Tunnels.OPENCONFIG);
    assertThat(bench.pdus()).as("the same again writes nothing").hasSize(sent);

    bench.accept(delete(TUNNEL));

    assertThat(bench.agent().store().fixedValues().keySet()).isEqualTo(before.keySet());
  }

  @ParameterizedTest
  @ValueSource(ints = {99, 2})
  void theSameOpenConfigSetBuildsATunnelInTheMplsMib(int varbinds) {
    Bench bench = new Bench(Bench.MPLS, folder);
    bench.agent().inject(SetFaults.tooBigOver(varbinds));
    var before = bench.agent().store().fixedValues();
    // This MIB has no names for admin groups, and lets a manager choose a hop's type.
    String json =
        Tunnels.OPENCONFIG_JSON.replace("'gold', 'bronze'", "").replace("STRICT", "LOOSE");

    bench.accept(update(LSPS, json));

    String tunnel = ".11.0.3221225985.3221225991";
    assertThat(bench.router.get("mplsTunnelOperStatus" + tunnel)).isEqualTo("up");
    assertThat(bench.router.get("mplsTunnelHopTableIndex" + tunnel)).isEqualTo("11");
    assertThat(bench.router.get("mplsTunnelResourceMaxRate.11")).isEqualTo("50000");
    assertThat(bench.get(HOPS + "/config/hop-type")).containsExactly("LOOSE", "STRICT");
    bench.accept(
        all(update(TUNNEL + "/config/admin-status", "'ADMIN_DOWN'"), delete(HOPS + "[index=1]")));
    assertThat(bench.get(TUNNEL + "/state/oper-status")).containsExactly("DOWN");
    assertThat(bench.get(HOPS + "/config/address")).containsExactly("192.0.2.7");
    bench.refuse(INVALID_ARGUMENT, update(TUNNEL + "/config/source", "'192.0.2.99'"));

    bench.accept(delete(TUNNEL));

    assertThat(bench.agent().store().fixedValues().keySet()).isEqualTo(before.keySet());
    bench.accept(replace(LSPS, json));
    assertThat(bench.get(LSPS + "/tunnels/tunnel/name")).containsExactly("to-core-7");
    int sent = bench.pdus().size();
    bench.accept(replace(LSPS, json));
    assertThat(bench.pdus()).hasSize(sent);
  }

  @Test
  void whatFitsGoesInOnePduWithWhatIsPointedAtFirst() {
    Bench bench = new Bench(Bench.TE, folder);
    bench.accept(Tunnels.OPENCONFIG);
    assertThat(bench.pdus()).hasSize(1);
    assertThat(bench.pdus().get(0).stream().filter(name -> name.endsWith("RowStatus")))
        .containsExactly(
            "teTunnelRowStatus", "tePathHopRowStatus", "tePathHopRowStatus", "tePathRowStatus");
  }

  @Test
  void aReplaceSwapsOneTunnelForAnotherAndThenHasNothingToDo() {
    Bench bench = new Bench(Bench.TE, folder);
    bench.agent().inject(SetFaults.tooBigOver(6));
    bench.accept(replace(LSPS, Tunnels.OPENCONFIG_JSON));
    assertThat(bench.get(LSPS + "/tunnels/tunnel/name")).containsExactly("to-core-7");
    assertThat(bench.get("mib:/TE-MIB/tePathHopTable/tePathHopEntry[teHopListIndex=1]")).isEmpty();
    int sent = bench.pdus().size();
    bench.accept(replace(LSPS, Tunnels.OPENCONFIG_JSON));
    assertThat(bench.pdus()).hasSize(sent);
  }

  @Test
  void aTunnelIsChangedPieceByPiece() {
    Bench bench = new Bench(Bench.TE, folder);
    bench.accept(Tunnels.OPENCONFIG);
    bench.accept(
        all(
            delete(HOPS + "[index=1]"),
            update(PATH + "/admin-groups/config/exclude-group", "['tin']"),
            update(GROUPS + "/admin-group[admin-group-name=tin]/config/bit-position", "31"),
            update(HOPS + "[index=5]/config/address", "'2001:DB8:0::5'"),
            update(
                PATH.replace(
                        "p2p-primary-path/p2p-primary-path[name=via-3]",
                        "p2p-secondary-paths/p2p-secondary-path[name=spare]")
                    + "/config/use-cspf",
                "true")));
    assertThat(bench.get(HOPS + "/config/address")).containsExactly("192.0.2.7", "2001:db8::5");
    assertThat(bench.router.get("tePathExclude" + NEW_TUNNEL + ".1")).isEqualTo("2147483648");
    assertThat(bench.router.get("tePathType" + NEW_TUNNEL + ".2")).isEqualTo("secondary");

    bench.accept(delete(PATH + "/config/explicit-path-name"));
    assertThat(bench.get(PATH + "/config/path-computation-method"))
        .containsExactly("LOCALLY_COMPUTED");
    assertThat(bench.get("mib:/TE-MIB/tePathHopTable/tePathHopEntry[teHopListIndex=3]")).isEmpty();
  }

  @Test
  void hopsThatAnotherPathFollowsStay() {
    Bench bench = new Bench(Bench.TE, folder);
    bench.accept(Tunnels.OPENCONFIG);
    String other = LSPS + "/tunnels/tunnel[name=other]/p2p-tunnel-attributes";
    bench.accept(
        update(
            other,
            "{'config': {'destination': '192.0.2.8'}, 'p2p-primary-path': {'p2p-primary-path': [{'config': {'name': 'via-3', 'explicit-path-name': 'via-3'}}]}}"));
    bench.accept(delete(TUNNEL));
    assertThat(
            bench.get("mib:/TE-MIB/tePathHopTable/tePathHopEntry[teHopListIndex=3]/tePathHopIndex"))
        .hasSize(2);
  }

  @Test
  void whatCouldNotReadBackIsRefusedUnsent() {
    Bench bench = new Bench(Bench.TE, folder);
    String json = Tunnels.OPENCONFIG_JSON;
    String misnamed =
        json.replace("path-name': 'via-3'", "path-name': 'x'")
            .replace("[{\n   'name': 'via-3',\n   'explicit", "[{'name': 'x', 'explicit");
    assertThat(bench.refuse(INVALID_ARGUMENT, update(LSPS, misnamed)))
        .contains("would read back as 'via-3'");
    assertThat(bench.refuse(INVALID_ARGUMENT, update(LSPS, json.replace("gold", "lead"))))
        .contains("lead");
    assertThat(
            bench.refuse(INVALID_ARGUMENT, update(HOPS + "[index=1]/config/address", "'10.0.0.1'")))
        .contains("refers to it");
    assertThat(bench.refuse(FAILED_PRECONDITION, delete(ROUTE.replace("via-3", "via-core-2"))))
        .contains("tePathConfiguredRoute");
    assertThat(
            bench.refuse(
                FAILED_PRECONDITION,
                update(GROUPS + "/admin-group[admin-group-name=tin]/config/bit-position", "0")))
        .contains("another entry");
    assertThat(bench.refuse(FAILED_PRECONDITION, delete(PEER))).contains("cannot remove");
    bench.router.put("teNextTunnelIndex.0", "0");
    assertThat(bench.refuse(RESOURCE_EXHAUSTED, Tunnels.OPENCONFIG)).contains("teNextTunnelIndex");
  }

  @Test
  void whatTheAgentDecidesInANewRowIsCheckedAfterwards() {
    Bench bench = new Bench(Bench.TE, folder);
    assertThat(
            bench.fail(ABORTED, update(LSPS, Tunnels.OPENCONFIG_JSON.replace("STRICT", "LOOSE"))))
        .contains("hop-type reads back as 'STRICT', not 'LOOSE'");
  }

  @Test
  void aRowThatLacksARequiredColumnIsNotLeftBehind() {
    Bench bench = new Bench(Bench.TE, folder);
    assertThat(bench.fail(ABORTED, update(TUNNEL + "/config/source", "'192.0.2.1'")))
        .contains("teTunnelRowStatus");
  }

  @Test
  void aRowIsTakenOutOfServiceOnlyForAChangeThatNeedsIt() {
    SetRequest move =
        update(
            LSPS + "/tunnels/tunnel[name=to-core-9]/p2p-tunnel-attributes/config/destination",
            "'192.0.2.8'");
    Bench lenient = new Bench(Bench.TE, folder);
    lenient.accept(move);
    assertThat(lenient.pdus()).containsExactly(List.of("teTunnelDestinationAddress"));

    Bench strict = new Bench(Bench.model(Part.TE, NO_CHANGE_WHILE_ACTIVE), folder);
    strict.accept(move);
    assertThat(strict.pdus().stream().flatMap(List::stream))
        .containsExactly(
            "teTunnelDestinationAddress",
            "teTunnelRowStatus",
            "teTunnelDestinationAddress",
            "teTunnelRowStatus");
    assertThat(strict.settings()).isEqualTo(lenient.settings());
  }

  @ParameterizedTest
  @EnumSource(names = {"NO_CREATE_AND_GO", "NO_CREATE_AND_WAIT"})
  void anIndexThatAnotherManagerTakesIsLeftToThem(Strictness strictness) {
    Bench bench = new Bench(Bench.model(Part.TE, strictness), folder);
    List<VarBind> rival =
        List.of(
            new VarBind(
                bench.router.oid("teTunnelRowStatus" + NEW_TUNNEL),
                SnmpValue.integer(strictness == NO_CREATE_AND_GO ? 5 : 4)),
            new VarBind(bench.router.oid("teTunnelName" + NEW_TUNNEL), SnmpValue.text("theirs")),
            new VarBind(
                bench.router.oid("teTunnelDestinationAddressType" + NEW_TUNNEL),
                SnmpValue.integer(1)),
            new VarBind(
                bench.router.oid("teTunnelDestinationAddress" + NEW_TUNNEL),
                SnmpValue.text("abcd")));
    bench
        .agent()
        .inject(
            SetFaults.atSet(
                1,
                (request, agent, device) ->
                    agent.handle(Pdu.set(rival)).flatMap(won -> agent.handle(request))));

    bench.accept(Tunnels.OPENCONFIG);

    assertThat(bench.router.get("teTunnelName" + NEW_TUNNEL)).isEqualTo("theirs");
    assertThat(bench.router.get("teTunnelName.16777218")).isEqualTo("to-core-7");
  }

  @Test
  void oneMibSetMakesAnRsvpSenderAndReservation() {
    Bench bench = new Bench(Bench.model(Part.RSVP, NO_CREATE_AND_WAIT), folder);
    var before = bench.settings();
    String sender =
        "mib:/RSVP-MIB/rsvpSenderTable/rsvpSenderEntry[rsvpSessionNumber=2][rsvpSenderNumber=2]";
    String reservation =
        "mib:/RSVP-MIB/rsvpResvTable/rsvpResvEntry[rsvpSessionNumber=2][rsvpResvNumber=2]";
    SetRequest flow =
        all(
            update(
                reservation,
                "{'rsvpResvType': 1, 'rsvpResvDestAddr': '203.0.113.30', 'rsvpResvSenderAddr': '198.51.100.11', 'rsvpResvService': 'controlledLoad', 'rsvpResvTSpecRate': 64000}"),
            update(
                sender,
                "{'rsvpSenderType': 1, 'rsvpSenderDestAddr': '203.0.113.30', 'rsvpSenderAddr': '198.51.100.11', 'rsvpSenderDestPort': '5004', 'rsvpSenderTSpecRate': 64000, 'rsvpSenderStatus': 'createAndGo'}"));
    try (var unused =
        bench
            .agent()
            .inject(
                SetFaults.atSet(
                    1,
                    (request, agent, device) -> {
                      bench.router.put("rsvpSenderNewIndex.0", "3");
                      return agent.handle(request);
                    }))) {
      assertThat(bench.fail(ABORTED, flow)).contains("rsvpSenderNewIndex", "inconsistentValue");
    }
    bench.router.put("rsvpSenderNewIndex.0", "2");

    bench.accept(flow);

    assertThat(bench.router.get("rsvpSenderStatus.2.2")).isEqualTo("active");
    assertThat(bench.router.get("rsvpResvTSpecRate.2.2")).isEqualTo("64000");
    assertThat(bench.router.get("rsvpSenderNewIndex.0")).isEqualTo("3");
    assertThat(bench.router.get("rsvpResvNewIndex.0")).isEqualTo("3");
    bench.accept(all(delete(sender), delete(reservation)));
    assertThat(bench.settings()).isEqualTo(before);
  }

  @Test
  void rsvpIsTurnedOnAndOffForAnInterface() {
    Bench bench = new Bench(Bench.model(Part.RSVP), folder);
    String list = DEFAULT_VRF + "/mpls/signaling-protocols/rsvp-te/interface-attributes/interface";
    bench.accept(
        all(
            delete(list + "[interface-id=eth1]"),
            update(list + "[interface-id=eth3]/config/interface-id", "'eth3'")));
    assertThat(bench.router.get("rsvpIfEnabled.1")).isEqualTo("false");
    assertThat(bench.router.get("rsvpIfEnabled.3")).isEqualTo("true");
    bench.accept(update(list, "[{'interface-id': 'eth1'}]"));
    assertThat(bench.get(list + "/interface-id")).containsExactly("eth1", "eth2", "eth3");
    bench.router.put("ifHighSpeed.1", "1000");
    bench.accept(update(list + "[interface-id=eth1]/subscription/config/subscription", "75"));
    assertThat(bench.router.get("intSrvIfAttribMaxAllocatedBits.1")).isEqualTo("750000000");
  }

  @Test
  void aTestAndIncrGivesIndexesAndALostRaceIsRunAgain() throws IOException {
    Files.writeString(
        folder.resolve("flows.yaml"),
        """
        model: flows
        list: /flows/flow[to]
        rows: INTEGRATED-SERVICES-MIB::intSrvFlowEntry
        create: {set: {intSrvFlowType: 1, intSrvFlowSenderAddr: 192.0.2.1}}
        keys: {to: {from: intSrvFlowDestAddr, as: ip-address}}
        leaves: {rate: {from: intSrvFlowRate, writable: true}}
        """);
    Bench bench = new Bench(Bench.model(Part.RSVP), folder);
    bench.trees = Trees.load(Mibs.builtIn(), List.of(folder), List.of());
    bench.restart();
    bench
        .agent()
        .inject(
            SetFaults.atSet(
                2,
                (request, agent, device) -> {
                  bench.router.put("intSrvFlowNewIndex.0", "7");
                  return agent.handle(request);
                }));

    bench.accept(
        update("/flows/flow", "[{'to': '10.0.0.1', 'rate': 1}, {'to': '10.0.0.2', 'rate': 2}]"));

    assertThat(bench.get("mib:/INTEGRATED-SERVICES-MIB/*/*/intSrvFlowNumber"))
        .containsExactly("1", "7", "8");
    assertThat(bench.router.get("intSrvFlowNewIndex.0")).isEqualTo("9");
  }

  @Test
  void aRouterWithSeveralTunnelMibsLosesATunnelFromAllOfThem() {
    Bench bench = new Bench(RouterModel.backbone(), folder);
    bench.accept(all(delete(LSPS + "/tunnels/tunnel[name=to-core-9]"), Tunnels.OPENCONFIG));
    assertThat(bench.get(LSPS + "/tunnels/tunnel/name")).containsExactly("to-core-7");
  }

  @Test
  void onePduNeverHasTwoKindsOfRowStatus() {
    Bench bench = new Bench(Bench.TE, folder);
    String row = "mib:/TE-MIB/teAdminGroupTable/teAdminGroupEntry[teAdminGroupNumber=%d]";
    bench.accept(
        all(
            delete(row.formatted(1)),
            delete(row.formatted(2)),
            update(row.formatted(3) + "/teAdminGroupRowStatus", "'notInService'")));
    assertThat(bench.pdus()).extracting(List::size).containsExactly(2, 1);
  }

  @Test
  void aRowStatusCanBeWrittenAsAManagerWould() {
    Bench bench = new Bench(Bench.TE, folder);
    String row = "mib:/TE-MIB/teAdminGroupTable/teAdminGroupEntry[teAdminGroupNumber=7]";
    String status = row + "/teAdminGroupRowStatus";
    bench.accept(update(status, "'createAndWait'"));
    assertThat(bench.get(status)).containsExactly("notReady");
    bench.accept(replace(row, "{'teAdminGroupName': 'tin'}"));
    assertThat(bench.get(status)).containsExactly("active");
    bench.accept(update(status, "'notInService'"));
    assertThat(bench.get(status)).containsExactly("notInService");
    bench.accept(all(delete(row), update(row + "/teAdminGroupName", "'lead'")));
    assertThat(bench.get(row)).containsExactly("7", "lead", "active");
    bench.refuse(INVALID_ARGUMENT, update(status, "'notReady'"));
    bench.accept(update(status, "'destroy'"));
    assertThat(bench.get(row)).isEmpty();
  }

  @Test
  void aDryRunShowsThePdusAndTheirUndoAndWritesNothing() {
    Bench bench = new Bench(Bench.TE, folder);
    bench.agent().inject(Faults.on(Pdu.Type.SET, Faults.silence()));
    SetRequest request =
        all(
            update(PEER + "/config/enabled", "false"),
            delete(GROUPS + "/admin-group[admin-group-name=gold]"));
    assertThat(bench.await(bench.sets.explain(bench.device, request).toFuture()))
        .isEqualTo(
            """
            SET
              TE-MIB::teAdminGroupRowStatus.1 = 'destroy'
            SET, irreversible, once all else reads back
              BGP4-MIB::bgpPeerAdminStatus.10.0.1.2 = 'stop'
            Undo, on a failure: SET
              BGP4-MIB::bgpPeerAdminStatus.10.0.1.2 = 'start'
              TE-MIB::teAdminGroupRowStatus.1 = 'createAndGo'
              TE-MIB::teAdminGroupName.1 = 'gold'
            """);
    assertThat(bench.pdus()).isEmpty();
  }
}
