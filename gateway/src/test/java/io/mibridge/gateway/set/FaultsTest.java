package io.mibridge.gateway.set;

import static io.grpc.Status.Code.ABORTED;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INTERNAL;
import static io.mibridge.gateway.set.Requests.ETH1;
import static io.mibridge.gateway.set.Requests.HOSTNAME;
import static io.mibridge.gateway.set.Requests.LSPS;
import static io.mibridge.gateway.set.Requests.PEER;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.delete;
import static io.mibridge.gateway.set.Requests.update;
import static io.mibridge.simulator.RowPolicy.Strictness.NO_CHANGE_WHILE_ACTIVE;
import static io.mibridge.simulator.RowPolicy.Strictness.NO_CREATE_AND_GO;
import static io.mibridge.simulator.RowPolicy.Strictness.NO_DANGLING_POINTERS;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.SetFaults;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.RouterModel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Whatever goes wrong, and wherever, the device ends wholly old or wholly new. */
class FaultsTest {
  private static final Duration LONG_AFTER = Duration.ofMinutes(3);
  private static final RouterModel STRICT =
      new RouterModel(
          2,
          2,
          EnumSet.of(Part.TE),
          EnumSet.of(NO_CREATE_AND_GO, NO_CHANGE_WHILE_ACTIVE, NO_DANGLING_POINTERS));

  /** Destroys, creates in steps, changes a row that must be paused, and ends with a peer's stop. */
  private static final SetRequest EVERYTHING =
      all(
          delete(LSPS + "/tunnels/tunnel[name=to-core-9]/p2p-tunnel-attributes/p2p-primary-path"),
          update(
              LSPS + "/tunnels/tunnel[name=to-core-9]/p2p-tunnel-attributes/config/destination",
              "'192.0.2.8'"),
          Tunnels.OPENCONFIG,
          update(ETH1 + "/config", "{'description': 'new', 'enabled': false}"),
          update(PEER + "/config/enabled", "false"));

  enum Kind {
    REFUSAL,
    COMMIT_FAILED_AFTER_WRITING,
    LOST_REQUEST,
    LOST_REPLY,
    LATE_REPLY,
    LATE_REQUEST,
    RESTART_BEFORE,
    RESTART_AFTER,
    RESTART_THAT_FORGETS;

    Fault at(int n) {
      return switch (this) {
        case REFUSAL ->
            SetFaults.atSet(n, Faults.refuse(io.mibridge.simulator.Status.RESOURCE_UNAVAILABLE));
        case COMMIT_FAILED_AFTER_WRITING ->
            SetFaults.atSet(
                n,
                (request, agent, device) ->
                    agent
                        .handle(request)
                        .flatMap(
                            done ->
                                Faults.refuse(io.mibridge.simulator.Status.COMMIT_FAILED)
                                    .handle(request, agent, device)));
        case LOST_REQUEST -> SetFaults.atSet(n, Faults.silence());
        case LOST_REPLY -> SetFaults.atSet(n, Faults.lostReply());
        case LATE_REPLY -> SetFaults.atSet(n, Faults.delay(Duration.ofSeconds(7)));
        case LATE_REQUEST -> SetFaults.lateRequest(n, Duration.ofSeconds(8));
        case RESTART_BEFORE -> SetFaults.atSet(n, Faults.restartBefore());
        case RESTART_AFTER -> SetFaults.atSet(n, Faults.restartAfter());
        case RESTART_THAT_FORGETS ->
            SetFaults.atSet(n, Faults.restartAfter(Device.Restart.FORGET_CHANGES));
      };
    }
  }

  @TempDir Path folder;

  private record Reference(
      SortedMap<Oid, SnmpValue> old, SortedMap<Oid, SnmpValue> changed, int sets, int steps) {}

  private Bench bench() {
    Bench bench = new Bench(STRICT, folder);
    bench.agent().inject(SetFaults.tooBigOver(6));
    return bench;
  }

  private Reference reference() {
    Bench bench = bench();
    var old = bench.settings();
    bench.accept(EVERYTHING);
    assertThat(bench.pdus()).hasSizeGreaterThan(15);
    return new Reference(old, bench.settings(), bench.pdus().size(), bench.steps);
  }

  @ParameterizedTest
  @EnumSource
  void aFaultAtEveryPduInTurn(Kind kind) {
    Reference reference = reference();
    Map<Status.Code, Integer> outcomes = new EnumMap<>(Status.Code.class);
    for (int n = 1; n <= reference.sets(); n++) {
      Bench bench = bench();
      bench.agent().inject(kind.at(n));

      Status status = bench.set(EVERYTHING);

      String which = kind + " at SET " + n + ": " + status;
      outcomes.merge(status.getCode(), 1, Integer::sum);
      assertThat(status.getCode()).as(which).isNotEqualTo(INTERNAL);
      assertThat(bench.settings())
          .as(which)
          .isEqualTo(status.isOk() ? reference.changed() : reference.old());
      assertThat(bench.journal).as(which).isEmpty();
    }
    switch (kind) {
      case REFUSAL, COMMIT_FAILED_AFTER_WRITING, LOST_REQUEST, RESTART_BEFORE ->
          assertThat(outcomes).doesNotContainKey(Status.Code.OK);
      case RESTART_THAT_FORGETS -> assertThat(outcomes).containsKey(ABORTED);
      default -> assertThat(outcomes.get(Status.Code.OK)).isGreaterThan(reference.sets() / 2);
    }
  }

  @Test
  void theDeviceFallsSilentAfterEveryPduInTurn() {
    Reference reference = reference();
    for (int n = 1; n <= reference.sets(); n++) {
      Bench bench = bench();
      int last = n;
      Device.Injected outage =
          bench
              .agent()
              .inject(
                  Faults.when(
                      pdu -> bench.agent().log().count(Pdu.Type.SET) >= last, Faults.lostReply()));

      Status status = bench.set(EVERYTHING);

      assertThat(status.getCode()).as("%s", status).isEqualTo(INTERNAL);
      assertThat(status.getDescription()).contains("will be tried again");
      assertThat(bench.get("mibridge:/state/open-undo")).hasSize(1);
      assertThat(bench.set(update(HOSTNAME, "'x'")).getCode()).isEqualTo(FAILED_PRECONDITION);
      outage.close();
      bench.loop.advance(LONG_AFTER);
      assertThat(bench.settings()).as("after SET %d", n).isEqualTo(reference.old());
      assertThat(bench.journal).isEmpty();
      assertThat(bench.get("mibridge:/state/open-undo")).isEmpty();
    }
  }

  @Test
  void theGatewayDiesAtEveryStep() {
    Reference reference = reference();
    int undone = 0;
    for (int step = 1; step <= reference.steps(); step++) {
      Bench bench = bench();
      int last = step;
      CompletableFuture<SetResponse> set = bench.begin(EVERYTHING);
      bench.loop.runUntil(() -> bench.steps >= last);
      assertThat(set).isNotDone();
      undone += bench.settings().equals(reference.old()) ? 0 : 1;

      bench.restart();
      bench.accept(all());

      // Only the last step, which clears the journal, makes the Set count.
      assertThat(bench.settings())
          .as("step %d", step)
          .isEqualTo(step == reference.steps() ? reference.changed() : reference.old());
      assertThat(bench.journal).isEmpty();
    }
    assertThat(undone).isGreaterThan(reference.sets());
  }

  @Test
  void theGatewayDiesAtEveryStepOfItsRecovery() {
    Reference reference = reference();
    boolean finished = false;
    for (int step = 1; !finished; step++) {
      Bench bench = bench();
      CompletableFuture<SetResponse> unused = bench.begin(EVERYTHING);
      bench.loop.runUntil(() -> bench.steps >= reference.steps() - 1);
      bench.restart();
      int last = bench.steps + step;
      bench.loop.runUntil(() -> bench.steps >= last || bench.journal.isEmpty());
      finished = bench.journal.isEmpty();

      bench.restart();
      bench.loop.advance(LONG_AFTER);

      assertThat(bench.settings()).as("step %d", step).isEqualTo(reference.old());
      assertThat(bench.journal).isEmpty();
    }
  }
}
