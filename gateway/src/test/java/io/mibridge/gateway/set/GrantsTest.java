package io.mibridge.gateway.set;

import static io.grpc.Status.Code.PERMISSION_DENIED;
import static io.mibridge.gateway.set.Requests.ETH1;
import static io.mibridge.gateway.set.Requests.ETH2;
import static io.mibridge.gateway.set.Requests.HOSTNAME;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.delete;
import static io.mibridge.gateway.set.Requests.replace;
import static io.mibridge.gateway.set.Requests.update;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.access.Caller;
import io.mibridge.gateway.access.Callers;
import io.mibridge.gnmi.SetRequest;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No way of spelling a Set gets around a role's paths. */
class GrantsTest {
  @TempDir Path folder;

  @Test
  void aRoleForOnePortWritesNothingElseAndLearnsNothing() {
    Bench bench = new Bench(Bench.EDGE, folder);
    bench.caller = Callers.writing("alice", "openconfig:" + ETH1 + "/config");
    String eth1 = "{'name': 'eth1', 'config': {'description': 'x'}}";
    for (SetRequest request :
        List.of(
            update(ETH2 + "/config/enabled", "false"),
            update(ETH2 + "/config/mtu", "1500"),
            update("/interfaces/interface[name=guess]", "{}"),
            update("/interfaces/interface", "[" + eth1 + ", " + eth1.replace("eth1", "eth2") + "]"),
            replace("/interfaces/interface", "[" + eth1 + "]"),
            delete("/interfaces/interface[name=*]/config/description"),
            delete("/.../description"),
            delete("/"),
            update("mib:/IF-MIB/ifTable/ifEntry[ifIndex=2]/ifAlias", "'x'"),
            all(update(ETH1 + "/config/enabled", "false"), update(HOSTNAME, "'x'")))) {
      bench.refuse(PERMISSION_DENIED, request);
    }
    assertThat(bench.agent().log().count()).isZero();
    bench.accept(update("/", "{'interfaces': {'interface': [" + eth1 + "]}}"));
    bench.accept(delete(ETH1 + "/config"));
  }

  @Test
  void aRoleForOneColumnCannotCreateOrDestroyItsRows() {
    Bench bench = new Bench(Bench.TE, folder);
    String entry = "mib:/TE-MIB/teAdminGroupTable/teAdminGroupEntry";
    bench.caller = Callers.writing("alice", entry + "/teAdminGroupName");
    bench.accept(update(entry + "[teAdminGroupNumber=1]/teAdminGroupName", "'x'"));
    bench.refuse(
        PERMISSION_DENIED, update(entry + "[teAdminGroupNumber=9]/teAdminGroupName", "'x'"));
    bench.refuse(
        PERMISSION_DENIED,
        update(entry + "[teAdminGroupNumber=1]/teAdminGroupRowStatus", "'destroy'"));
    bench.refuse(PERMISSION_DENIED, delete(entry + "[teAdminGroupNumber=1]"));
  }

  @Test
  void aDeleteTakesAlongOnlyRowsOfTablesThatTheRoleCovers() {
    Bench bench = new Bench(Bench.MPLS, folder);
    bench.accept(Tunnels.GMPLS);
    bench.caller =
        Callers.writing(
            "alice",
            "mib:/MPLS-TE-STD-MIB/mplsTunnelTable",
            "mib:/MPLS-TE-STD-MIB/mplsTunnelHopTable");
    bench.accept(delete(Tunnels.GMPLS_TUNNEL));
    assertThat(bench.get("mib:" + Tunnels.RESOURCE)).isNotEmpty();
    assertThat(bench.get("mib:/MPLS-TE-STD-MIB/mplsTunnelHopTable/*[mplsTunnelHopListIndex=1]"))
        .isEmpty();
  }

  @Test
  void aCommitIsDecidedByItsUserOrOneWhoMayWriteEverything() {
    Bench bench = new Bench(Bench.EDGE, folder);
    Caller alice = Callers.writing("alice", "openconfig:/system");
    bench.caller = alice;
    bench.accept(all(update(HOSTNAME, "'x'"), ExtensionsTest.commit("a", 60)));
    bench.caller = Callers.writing("bob", "openconfig:/interfaces");
    bench.refuse(PERMISSION_DENIED, ExtensionsTest.cancel("a"));
    bench.refuse(PERMISSION_DENIED, ExtensionsTest.confirm("a"));
    bench.caller = alice;
    bench.accept(ExtensionsTest.confirm("a"));
    bench.accept(all(update(HOSTNAME, "'y'"), ExtensionsTest.commit("b", 60)));
    bench.caller = Caller.anonymous(true);
    bench.accept(ExtensionsTest.cancel("b"));
    assertThat(bench.router.get("sysName.0")).isEqualTo("x");
  }
}
