package io.mibridge.gateway.set;

import static io.grpc.Status.Code.ABORTED;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INTERNAL;
import static io.grpc.Status.Code.UNAVAILABLE;
import static io.mibridge.gateway.set.Requests.ETH1;
import static io.mibridge.gateway.set.Requests.ETH2;
import static io.mibridge.gateway.set.Requests.HOSTNAME;
import static io.mibridge.gateway.set.Requests.PEER;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.update;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.grpc.Status;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.feed.Batch;
import io.mibridge.gateway.feed.FeedSpec;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.SetFaults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a Set promises beyond all or nothing. */
class TransactionTest {
  private static final String DESCRIPTION = ETH1 + "/config/description";
  private static final SetRequest TWO =
      all(update(DESCRIPTION, "'new'"), update(HOSTNAME, "'new'"));
  private static final Fault REFUSAL =
      Faults.refuse(io.mibridge.simulator.Status.INCONSISTENT_VALUE);

  @TempDir Path folder;
  private Bench bench;

  @BeforeEach
  void start() {
    bench = new Bench(Bench.EDGE, folder);
  }

  /** Makes the agent take one varbind a SET, and lets a fault strike as the hostname is written. */
  private void atHostname(Fault fault) {
    bench
        .agent()
        .inject(
            Faults.when(
                pdu ->
                    pdu.type() == Pdu.Type.SET
                        && pdu.oids().contains(bench.router.oid("sysName.0")),
                fault));
    bench.agent().inject(SetFaults.tooBigOver(1));
  }

  /** For so long after each SET, reads give what the agent held before it. */
  private void cacheFor(Duration age) {
    SortedMap<Oid, SnmpValue> cache = new TreeMap<>();
    long[] until = {0};
    bench
        .agent()
        .inject(
            (request, agent, device) -> {
              if (bench.loop.now() >= until[0]) {
                cache.clear();
                cache.putAll(bench.settings());
              }
              if (request.type() == Pdu.Type.SET) {
                until[0] = Math.max(until[0], bench.loop.now() + age.toNanos());
                return agent.handle(request);
              }
              return agent
                  .handle(request)
                  .map(
                      reply ->
                          reply.withVarBinds(
                              reply.varBinds().stream()
                                  .map(
                                      it ->
                                          new VarBind(
                                              it.oid(), cache.getOrDefault(it.oid(), it.value())))
                                  .toList()));
            });
  }

  @Test
  void theUndoIsInTheJournalBeforeTheFirstSet() {
    List<String> seen = new ArrayList<>();
    bench
        .agent()
        .inject(
            SetFaults.atSet(
                1,
                (request, agent, device) -> {
                  seen.addAll(bench.journal.values());
                  return agent.handle(request);
                }));
    bench.accept(TWO);
    assertThat(JournalFormat.parse(seen.get(0)).changes().get(0).writes().get(0).before())
        .isEqualTo(SnmpValue.text("port 1"));
    assertThat(bench.journal).isEmpty();
    assertThat(bench.pdus()).containsExactly(List.of("ifAlias", "sysName"));
  }

  @Test
  void withoutAJournalNothingIsSent() {
    bench.journalFault = "no space left";
    assertThat(bench.refuse(FAILED_PRECONDITION, TWO)).contains("journal", "no space left");
  }

  @Test
  void aSetThatCannotLeaveTheJournalIsUndone() {
    bench
        .agent()
        .inject(
            SetFaults.atSet(
                1,
                (request, agent, device) -> {
                  bench.journalFault = "read-only";
                  return agent.handle(request);
                }));
    assertThat(bench.fail(FAILED_PRECONDITION, TWO)).contains("as it was");
    bench.refuse(FAILED_PRECONDITION, TWO);
    bench.journalFault = null;
    bench.accept(TWO);
  }

  @Test
  void anEntryOfAnotherFormatStopsSetsAndIsKept() {
    bench.journal.put("r1", "{\"format\": 2}");
    assertThat(bench.refuse(FAILED_PRECONDITION, TWO)).contains("format 2");
    assertThat(bench.get("mibridge:/state/open-undo").get(0)).contains("format 2");
    assertThat(bench.journal.remove("r1")).isNotNull();
    bench.accept(TWO);
  }

  @Test
  void aSilentDeviceIsUnavailable() {
    bench.agent().inject(Faults.silence());
    assertThat(bench.refuse(UNAVAILABLE, TWO)).contains("r1");
  }

  @Test
  void aSetThatGetsNoAnswerIsNeverRepeated() {
    bench.agent().inject(Faults.on(Pdu.Type.SET, Faults.silence()));
    assertThat(bench.fail(ABORTED, TWO)).contains("no answer", "write community");
    assertThat(bench.pdus()).hasSize(1);
  }

  @Test
  void aValueThatIsAlteredIsAFailureAndIsUndone() {
    try (var unused =
        bench
            .agent()
            .inject(
                SetFaults.atSet(
                    1,
                    SetFaults.keptAs(
                        bench.router.oid("ifAlias.1"), value -> SnmpValue.text("ne"))))) {
      assertThat(bench.fail(ABORTED, TWO))
          .contains(DESCRIPTION, "set to 'new' and reads back as 'ne'");
    }
  }

  @Test
  void anAgentThatKeepsPartOfARefusedPduIsFoundOut() {
    bench.agent().inject(SetFaults.partlyApplied(1));
    assertThat(bench.fail(ABORTED, TWO)).contains("commitFailed");
    assertThat(bench.pdus()).last().isEqualTo(List.of("ifAlias"));
  }

  @Test
  void theReadBackWaitsOutTheAgentsCache() {
    cacheFor(Duration.ofMillis(2900));
    bench.accept(TWO);
    assertThat(bench.get(DESCRIPTION)).containsExactly("new");
  }

  @Test
  void aCachedOldValueDoesNotHideAWriteFromItsUndo() {
    atHostname(REFUSAL);
    cacheFor(Duration.ofMillis(2900));
    bench.fail(ABORTED, TWO);
  }

  @Test
  void anUndoLeavesWhatSomeoneElseHasChanged() {
    atHostname(
        (request, agent, device) -> {
          bench.router.put("ifAlias.1", "theirs");
          return REFUSAL.handle(request, agent, device);
        });
    Status status = bench.set(TWO);
    assertThat(status.getCode()).isEqualTo(INTERNAL);
    assertThat(status.getDescription()).contains(DESCRIPTION, "'theirs' by someone else");
    assertThat(bench.router.get("ifAlias.1")).isEqualTo("theirs");
    assertThat(bench.journal).isEmpty();
  }

  @Test
  void aNameIsLookedUpAgainForEachSet() {
    bench.get(DESCRIPTION);
    bench.router.renumberInterfaces(index -> 5 - index);
    bench.accept(update(DESCRIPTION, "'new'"));
    assertThat(bench.router.get("ifName.4")).isEqualTo("eth1");
    assertThat(bench.router.get("ifAlias.4")).isEqualTo("new");
    assertThat(bench.router.get("ifAlias.1")).isEqualTo("port 4");
  }

  @Test
  void interfacesThatAreRenumberedMidwayAreFoundAgain() {
    boolean[] done = {false};
    atHostname(
        (request, agent, device) -> {
          if (!done[0]) {
            done[0] = true;
            bench.router.renumberInterfaces(index -> 5 - index);
          }
          return agent.handle(request);
        });
    bench.accept(all(TWO, update(ETH2 + "/config/description", "'second'")));
    assertThat(bench.get("/interfaces/interface/config/description"))
        .containsExactly("port 4", "port 3", "second", "new");
  }

  @Test
  void aWriteThatHitsARenumberedInterfaceIsConfessed() {
    bench
        .agent()
        .inject(
            SetFaults.atSet(
                1,
                (request, agent, device) -> {
                  bench.router.renumberInterfaces(index -> 5 - index);
                  return agent.handle(request);
                }));
    Status status = bench.set(TWO);
    assertThat(status.getCode()).isEqualTo(INTERNAL);
    assertThat(status.getDescription())
        .contains("ifAlias.1 was written, and now belongs to another entry");
  }

  @Test
  void whatIsIrreversibleIsSentOnlyOnceAllElseReadsBack() {
    SetRequest request = all(update(PEER + "/config/enabled", "false"), TWO);
    try (var unused = bench.agent().inject(SetFaults.notKept(bench.router.oid("sysName.0")))) {
      bench.fail(ABORTED, request);
    }
    assertThat(bench.pdus().stream().flatMap(List::stream)).doesNotContain("bgpPeerAdminStatus");
    bench.agent().inject(SetFaults.notKept(bench.router.oid("bgpPeerAdminStatus.10.0.1.2")));
    assertThat(bench.fail(ABORTED, request)).contains("cannot be undone");
  }

  @Test
  void anActionIsNotReadBackAndItsValueIsNeverRecorded() throws IOException {
    Path mappings = Files.createDirectory(folder.resolve("mappings"));
    Files.writeString(
        mappings.resolve("a.yaml"), "writes: {SNMPv2-MIB::sysContact: {effect: action}}");
    bench.trees = Trees.load(Mibs.builtIn(), List.of(mappings), List.of());
    bench.restart();
    List<String> journaled = new ArrayList<>();
    bench.agent().inject(SetFaults.notKept(bench.router.oid("sysContact.0")));
    bench
        .agent()
        .inject(
            (request, agent, device) -> {
              journaled.addAll(bench.journal.values());
              return agent.handle(request);
            });
    SetRequest request = all(update("mib:/SNMPv2-MIB/system/sysContact", "'marker'"), TWO);

    assertThat(bench.refuse(FAILED_PRECONDITION, all(request, ExtensionsTest.commit("a", 60))))
        .contains("cannot be undone");
    bench.accept(request);

    assertThat(bench.pdus()).containsExactly(List.of("ifAlias", "sysName"), List.of("sysContact"));
    String hex = "6d61726b6572";
    assertThat(journaled).isNotEmpty().noneMatch(entry -> entry.contains(hex));
    assertThat(Files.readString(folder.resolve("audit.log")))
        .contains("sysContact")
        .doesNotContain("marker");
  }

  @Test
  void setsRunOneAtATimeAndOutliveTheirClients() {
    bench.agent().inject(SetFaults.tooBigOver(1));
    var first = bench.begin(TWO);
    var abandoned = bench.begin(update(ETH2 + "/config/description", "'never'"));
    var last = bench.begin(update(DESCRIPTION, "'last'"));
    bench.loop.runUntil(() -> bench.router.get("ifAlias.1").equals("new"));
    first.cancel(true);
    abandoned.cancel(true);

    assertThat(bench.outcome(last)).isEqualTo(Status.OK);
    assertThat(bench.pdus()).endsWith(List.of("ifAlias"), List.of("sysName"), List.of("ifAlias"));
    assertThat(bench.router.get("ifAlias.2")).isEqualTo("port 2");
    assertThat(bench.sets.outcomes())
        .containsEntry(Status.Code.OK, 2L)
        .containsEntry(Status.Code.CANCELLED, 1L);
  }

  @Test
  void aDrainFinishesTheRunningSetAndRefusesTheRest() {
    var running = bench.begin(TWO);
    var waiting = bench.begin(update(DESCRIPTION, "'never'"));
    bench.loop.runUntil(() -> !bench.journal.isEmpty());

    bench.await(bench.sets.drain().toFuture());

    assertThat(running).isCompleted();
    assertThat(bench.outcome(waiting).getCode()).isEqualTo(UNAVAILABLE);
    bench.refuse(UNAVAILABLE, TWO);
    assertThat(bench.router.get("ifAlias.1")).isEqualTo("new");
  }

  @Test
  @DisplayName("3.4.3/2 a subscriber sees a Set only if it is accepted, and then at once")
  void rule_3_4_3_2() {
    List<Batch> batches = new ArrayList<>();
    bench
        .device
        .watch(FeedSpec.onChange(bench.query(DESCRIPTION), 0), false)
        .subscribe(batches::add);
    bench.loop.runUntil(() -> !batches.isEmpty());
    // The failure lasts over the moment of the next reconciling poll.
    bench.loop.advance(Duration.ofSeconds(28));
    try (var unused = bench.agent().inject(SetFaults.notKept(bench.router.oid("sysName.0")))) {
      bench.fail(ABORTED, TWO);
    }
    bench.loop.advance(Duration.ofSeconds(5));
    assertThat(batches).hasSize(1);

    bench.accept(TWO);
    bench.loop.advance(Duration.ofMillis(500));

    assertThat(batches).hasSize(2);
  }

  @Test
  void theAuditLogHasALineForEachSet() throws IOException {
    bench.accept(update(DESCRIPTION, "'two\\nlines'"));
    bench.agent().inject(Faults.on(Pdu.Type.SET, REFUSAL));
    bench.fail(ABORTED, TWO);

    List<String> lines = Files.readAllLines(folder.resolve("audit.log"));

    assertThat(lines).hasSize(2).noneMatch(line -> line.contains("marker-community"));
    JsonObject first = JsonParser.parseString(lines.get(0)).getAsJsonObject();
    assertThat(first.remove("time").getAsString()).startsWith("2027-01-15T08:00:00");
    assertThat(first)
        .isEqualTo(
            JsonParser.parseString(
                """
                {"user": "anonymous", "device": "r1", "action": "set",
                 "operations": ["update openconfig:%1$s"],
                 "changes": [{"path": "%1$s", "object": "IF-MIB::ifAlias.1",
                              "old": "port 1", "new": "two\\nlines"}],
                 "outcome": "OK"}
                """
                    .formatted(DESCRIPTION)));
    assertThat(lines.get(1)).contains("\"outcome\":\"ABORTED\"", "inconsistentValue");
  }
}
