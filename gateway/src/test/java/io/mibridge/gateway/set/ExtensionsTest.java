package io.mibridge.gateway.set;

import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.PERMISSION_DENIED;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static io.grpc.Status.Code.UNIMPLEMENTED;
import static io.mibridge.gateway.set.Requests.ETH1;
import static io.mibridge.gateway.set.Requests.HOSTNAME;
import static io.mibridge.gateway.set.Requests.LSPS;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.delete;
import static io.mibridge.gateway.set.Requests.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.ext.Commit;
import io.mibridge.gnmi.ext.CommitCancel;
import io.mibridge.gnmi.ext.CommitConfirm;
import io.mibridge.gnmi.ext.Depth;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.gnmi.ext.History;
import io.mibridge.gnmi.ext.MasterArbitration;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.SetFaults;
import io.mibridge.simulator.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commit-confirmed and master arbitration. */
class ExtensionsTest {
  private static final SetRequest CHANGE =
      all(
          delete(LSPS + "/tunnels/tunnel[name=to-core-9]"),
          Tunnels.OPENCONFIG,
          update(ETH1 + "/config/enabled", "false"));
  private static final SetRequest RENAME = update(HOSTNAME, "'renamed'");

  @TempDir Path folder;
  private Bench bench;
  private SortedMap<Oid, SnmpValue> old;

  @BeforeEach
  void start() {
    bench = new Bench(Bench.TE, folder);
    old = bench.settings();
  }

  static SetRequest commit(String id, long seconds) {
    Commit.Builder commit = Commit.newBuilder().setId(id);
    commit.getCommitBuilder().getRollbackDurationBuilder().setSeconds(seconds);
    return with(Extension.newBuilder().setCommit(commit));
  }

  private static SetRequest extend(String id, long seconds) {
    Commit.Builder commit = Commit.newBuilder().setId(id);
    commit.getSetRollbackDurationBuilder().getRollbackDurationBuilder().setSeconds(seconds);
    return with(Extension.newBuilder().setCommit(commit));
  }

  static SetRequest confirm(String id) {
    return with(
        Extension.newBuilder()
            .setCommit(
                Commit.newBuilder().setId(id).setConfirm(CommitConfirm.getDefaultInstance())));
  }

  static SetRequest cancel(String id) {
    return with(
        Extension.newBuilder()
            .setCommit(Commit.newBuilder().setId(id).setCancel(CommitCancel.getDefaultInstance())));
  }

  private static SetRequest elect(String role, long high, long low) {
    MasterArbitration.Builder claim = MasterArbitration.newBuilder();
    claim.getElectionIdBuilder().setHigh(high).setLow(low);
    if (!role.isEmpty()) {
      claim.getRoleBuilder().setId(role);
    }
    return with(Extension.newBuilder().setMasterArbitration(claim));
  }

  private static SetRequest with(Extension.Builder extension) {
    return SetRequest.newBuilder().addExtension(extension).build();
  }

  private void revertsAfter(long seconds) {
    bench.loop.advance(Duration.ofSeconds(seconds - 1));
    assertThat(bench.settings()).isNotEqualTo(old);
    bench.loop.advance(Duration.ofSeconds(2));
    assertThat(bench.settings()).isEqualTo(old);
    assertThat(bench.journal).isEmpty();
  }

  @Test
  @DisplayName("X/1 an unknown extension is unimplemented")
  void rule_x_1() {
    bench.refuse(
        UNIMPLEMENTED,
        all(RENAME, with(Extension.newBuilder().setHistory(History.getDefaultInstance()))));
  }

  @Test
  @DisplayName("Depth/2 depth is not for Set")
  void rule_depth_2() {
    bench.refuse(
        INVALID_ARGUMENT,
        all(RENAME, with(Extension.newBuilder().setDepth(Depth.newBuilder().setLevel(1)))));
  }

  @Test
  @DisplayName("Commit/1 a commit needs an id, and reverts unless it is confirmed")
  void rule_commit_1() throws IOException {
    bench.refuse(INVALID_ARGUMENT, all(CHANGE, commit("", 60)));
    bench.accept(all(CHANGE, commit("a", 0)));
    assertThat(bench.get("mibridge:/state/pending-commit").get(0))
        .startsWith("a until 2027-01-15T08:10:00");
    revertsAfter(600);
    assertThat(bench.get("mibridge:/state/pending-commit")).isEmpty();
    assertThat(Files.readAllLines(folder.resolve("audit.log")))
        .last()
        .asString()
        .contains("\"expire\"", "\"OK\"");

    bench.accept(all(CHANGE, commit("b", 60)));
    bench.accept(cancel("b"));
    assertThat(bench.settings()).isEqualTo(old);

    bench.accept(all(CHANGE, commit("c", 60)));
    var changed = bench.settings();
    bench.accept(confirm("c"));
    bench.restart();
    bench.loop.advance(Duration.ofHours(1));
    assertThat(bench.settings()).isEqualTo(changed).isNotEqualTo(old);
  }

  @Test
  @DisplayName("Commit/2 no other Set while a commit is pending")
  void rule_commit_2() {
    bench.accept(all(CHANGE, commit("a", 60)));
    assertThat(bench.refuse(FAILED_PRECONDITION, RENAME)).contains("pending");
    bench.refuse(FAILED_PRECONDITION, all(RENAME, commit("b", 60)));
    bench.refuse(FAILED_PRECONDITION, all(RENAME, commit("a", 60)));
    revertsAfter(60);
    bench.accept(RENAME);
  }

  @Test
  @DisplayName("Commit/3 confirm, cancel and set-duration need the pending commit's id")
  void rule_commit_3() {
    for (SetRequest request : new SetRequest[] {confirm("a"), cancel("a"), extend("a", 5)}) {
      bench.refuse(FAILED_PRECONDITION, request);
    }
    bench.accept(all(CHANGE, commit("b", 60)));
    for (SetRequest request :
        new SetRequest[] {confirm("a"), cancel("a"), extend("a", 5), all(RENAME, confirm("b"))}) {
      bench.refuse(INVALID_ARGUMENT, request);
    }
    revertsAfter(60);
    bench.refuse(FAILED_PRECONDITION, confirm("b"));
  }

  @Test
  @DisplayName("Commit/4 set-duration restarts the timer")
  void rule_commit_4() {
    bench.accept(all(CHANGE, commit("a", 60)));
    bench.loop.advance(Duration.ofSeconds(50));
    bench.refuse(INVALID_ARGUMENT, extend("a", 0));
    bench.refuse(INVALID_ARGUMENT, extend("a", -1));
    bench.refuse(INVALID_ARGUMENT, extend("a", Long.MAX_VALUE));
    bench.accept(extend("a", 100));
    bench.restart();
    revertsAfter(100);
  }

  @Test
  void aRowComesBackThoughTheAgentRefusesItsOwnDefault() {
    bench.accept(all(delete(LSPS + "/tunnels"), commit("a", 60)));
    bench
        .agent()
        .inject(
            SetFaults.refuse(bench.router.oid("tePathIncludeAll.16777216.1"), Status.WRONG_VALUE));
    revertsAfter(60);
  }

  @Test
  void aRowComesBackWithOnlyTheEmptyStringsThatTheAgentNeeds() {
    // A path must be given a name, even an empty one.
    bench.accept(
        update(
            "mib:/TE-MIB/tePathTable/tePathEntry[teTunnelIndex=16777216][tePathIndex=1]/tePathName",
            "''"));
    old = bench.settings();
    bench.accept(all(delete(LSPS + "/tunnels"), commit("a", 60)));
    bench.agent().log().clear();
    bench.accept(cancel("a"));
    assertThat(bench.settings()).isEqualTo(old);
    assertThat(bench.pdus().get(0)).contains("tePathRowStatus").doesNotContain("tePathName");
  }

  @Test
  void theDeadlineSurvivesARestart() {
    bench.accept(all(CHANGE, commit("a", 60)));
    bench.loop.advance(Duration.ofSeconds(40));
    bench.restart();
    bench.refuse(FAILED_PRECONDITION, RENAME);
    revertsAfter(20);
  }

  @Test
  void aDeadlineThatPassedWhileTheGatewayWasDownCannotBeConfirmed() {
    bench.accept(all(CHANGE, commit("a", 60)));
    bench.loop.forget();
    bench.loop.advance(Duration.ofMinutes(5));
    bench.restart();
    assertThat(bench.set(confirm("a")).getCode()).isEqualTo(FAILED_PRECONDITION);
    assertThat(bench.settings()).isEqualTo(old);
  }

  @Test
  void aRevertWaitsForTheDeviceAndFollowsItsNewIndexes() {
    bench.accept(all(update(ETH1 + "/config/description", "'new'"), commit("a", 60)));
    try (var unused = bench.agent().inject(Faults.silence())) {
      bench.loop.advance(Duration.ofMinutes(5));
      assertThat(bench.get("mibridge:/state/open-undo").get(0)).contains(ETH1);
      bench.router.restartRenumbered();
    }
    bench.loop.advance(Duration.ofMinutes(2));
    assertThat(bench.get(ETH1 + "/state/ifindex")).isNotEqualTo(List.of("1"));
    assertThat(bench.get(ETH1 + "/config/description")).containsExactly("port 1");
  }

  @Test
  @DisplayName("Arbitration/1 the highest id of each role proceeds")
  void rule_arbitration_1() {
    bench.accept(elect("", 0, -1));
    bench.accept(all(RENAME, elect("", 0, -1)));
    bench.accept(elect("other", 0, 1));
    bench.accept(elect("", 1, 0));
    bench.refuse(PERMISSION_DENIED, elect("", 0, -1));
    bench.accept(elect("", -1, 0));
    bench.refuse(PERMISSION_DENIED, elect("", Long.MAX_VALUE, 0));
    bench.accept(elect("other", 0, 1));
  }

  @Test
  @DisplayName("Arbitration/2 a lower id is denied, and none is invalid")
  void rule_arbitration_2() {
    bench.accept(elect("te", 0, 7));
    assertThat(bench.refuse(PERMISSION_DENIED, all(RENAME, elect("te", 0, 6))))
        .contains("6", "7", "'te'");
    bench.refuse(
        INVALID_ARGUMENT,
        all(
            RENAME,
            with(
                Extension.newBuilder()
                    .setMasterArbitration(MasterArbitration.getDefaultInstance()))));
  }

  @Test
  @DisplayName("Arbitration/3 a Set without the extension is accepted")
  void rule_arbitration_3() {
    bench.accept(elect("", 0, 7));
    bench.accept(RENAME);
    assertThat(bench.router.get("sysName.0")).isEqualTo("renamed");
  }

  @Test
  void rolesAreBounded() {
    for (int role = 0; role < Elections.MOST_ROLES; role++) {
      bench.accept(elect("role " + role, 0, 1));
    }
    bench.refuse(RESOURCE_EXHAUSTED, elect("one more", 0, 1));
  }
}
