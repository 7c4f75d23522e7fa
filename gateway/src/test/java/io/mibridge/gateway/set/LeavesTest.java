package io.mibridge.gateway.set;

import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.mibridge.gateway.set.Requests.DEFAULT_VRF;
import static io.mibridge.gateway.set.Requests.all;
import static io.mibridge.gateway.set.Requests.delete;
import static io.mibridge.gateway.set.Requests.replace;
import static io.mibridge.gateway.set.Requests.update;
import static io.mibridge.gateway.set.Requests.value;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.grpc.Status;
import io.mibridge.gateway.device.Piece;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.value.Value;
import io.mibridge.simulator.router.Part;
import io.mibridge.simulator.router.RouterModel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Read expressions, run backwards. */
class LeavesTest {
  private static final String ISIS_INTERFACE =
      DEFAULT_VRF
          + "/protocols/protocol[identifier=ISIS][name=DEFAULT]/isis/interfaces/interface[interface-id=eth1]";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"ISIS", "ISIS_DRAFT", "TE", "TE_DRAFT", "MPLS_TE"})
  void everyWritableNumberAndFlagTakesAnotherValueAndReadsItBack(Part part) {
    Bench bench = new Bench(Bench.model(part), folder);
    Query writable = bench.query("/").filter(match -> isWritable(match.leaf()));
    List<Piece> pieces =
        bench.await(bench.device.read(List.of(writable), false).collectList().toFuture());
    Set<SchemaNode> tried = new HashSet<>();
    for (Entry entry : pieces.stream().flatMap(piece -> piece.entries().stream()).toList()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        SchemaNode leaf = entry.selection().leaves().get(slot);
        String other = another(entry.current(slot));
        if (other != null && tried.add(leaf)) {
          String path = leaf.path(entry.keys()).toString();
          Status status = bench.set(update(path, other));
          assertThat(status).as(path).isEqualTo(Status.OK);
          assertThat(bench.get(path)).as(path).containsExactly(other);
        }
      }
    }
    assertThat(tried).hasSizeGreaterThan(10);
  }

  private static boolean isWritable(SchemaNode leaf) {
    return Bench.TREES.mappings().sources(leaf.entry()).stream()
        .map(source -> source.leaves().get(leaf))
        .anyMatch(mapped -> mapped != null && mapped.writable());
  }

  private static String another(Value value) {
    if (value instanceof Value.Bool flag) {
      return Boolean.toString(!flag.value());
    }
    return value == null || value.number() == null
        ? null
        : Long.toString(value.number().longValue() + 1);
  }

  @Test
  void aLeafThatMergesRowsIsWrittenToAllOfThemInTheMibsUnit() {
    Bench bench = new Bench(Bench.model(Part.ISIS), folder);
    bench.router.put("isisCircLevelType.101", "level1and2");
    bench.router.put("isisSysLevelType.0", "level1and2");
    bench.router.put("isisCircLevelMetric.101.1", "10");
    bench.router.put("isisCircLevelCSNPInterval.101.1", "5");
    String level = ISIS_INTERFACE + "/levels/level[level-number=2]";
    bench.accept(
        all(
            update(ISIS_INTERFACE + "/timers/config/csnp-interval", "77"),
            update(level + "/timers/config/hello-interval", "7")));
    assertThat(
            bench.get(
                "mib:/ISIS-MIB/*/isisCircLevelEntry[isisCircIndex=101]/isisCircLevelCSNPInterval"))
        .containsExactly("77", "77");
    assertThat(bench.router.get("isisCircLevelHelloTimer.101.2")).isEqualTo("7000");
    bench.accept(delete(level + "/timers/config/hello-interval"));
    assertThat(bench.router.get("isisCircLevelHelloTimer.101.2"))
        .as("the DEFVAL")
        .isEqualTo("3000");
    assertThat(
            bench.refuse(INVALID_ARGUMENT, update(level + "/timers/config/hello-interval", "601")))
        .contains("isisCircLevelHelloTimer", "600000");
  }

  @Test
  void theTwoBgpTimersTravelTogether() {
    Bench bench = new Bench(Bench.EDGE, folder);
    bench.accept(update(Requests.PEER + "/timers/config/hold-time", "240"));
    assertThat(bench.pdus())
        .containsExactly(List.of("bgpPeerHoldTimeConfigured", "bgpPeerKeepAliveConfigured"));
  }

  @Test
  void octetsCanBeGivenAsBytes() {
    Bench bench = new Bench(Bench.EDGE, folder);
    bench.accept(
        update(
            "mib:/SNMPv2-MIB/system/sysContact", value().setBytesVal(ByteString.fromHex("e9ff"))));
    assertThat(bench.agent().store().get(bench.router.oid("sysContact.0")))
        .isEqualTo(SnmpValue.octets(Octets.hex("e9ff")));
  }

  @Test
  void aThousandPortsAreReplacedInFewRequests() {
    Bench bench = new Bench(RouterModel.edge(1000, 1), folder);
    String entries =
        IntStream.rangeClosed(1, 1000)
            .mapToObj(
                n ->
                    "{'name': 'eth%1$d', 'config': {'description': 'd%1$d', 'enabled': false}}"
                        .formatted(n))
            .collect(Collectors.joining(",", "[", "]"));
    bench.accept(replace("/interfaces/interface", entries));
    assertThat(bench.router.get("ifAlias.1000")).isEqualTo("d1000");
    assertThat(bench.agent().log().count()).isLessThan(1000);
  }
}
