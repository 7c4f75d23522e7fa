package io.mibridge.gateway.quirks;

import static io.mibridge.gateway.quirks.Bench.ALL;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.snmp.Credentials.Version;
import io.mibridge.gateway.testing.Rig;
import io.mibridge.gateway.testing.Subscriber;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Fault;
import io.mibridge.simulator.Faults;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Status;
import io.mibridge.simulator.ValueFaults;
import io.mibridge.simulator.WalkFaults;
import io.mibridge.simulator.router.RouterModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** Under any mix of faults: the device's values or a clear error, and no false delete or hang. */
class AnyFaultsTest {
  private static final RouterModel MODEL = RouterModel.edge(5, 1);

  /** Not those that name or classify a port: without them it rightly goes by another name. */
  private static final List<String> COLUMNS =
      List.of(
          "ifOperStatus", "ifAlias", "ifHCInOctets", "ifInErrors", "ifAdminStatus", "ifInOctets");

  @Property(tries = 50, seed = "7", shrinking = ShrinkingMode.OFF)
  void noMixOfFaultsGivesAWrongValueOrADelete(@ForAll long seed, @ForAll boolean v1) {
    Random random = new Random(seed);
    Version version = v1 ? Version.V1 : Version.V2C;
    try (Bench bench = new Bench(new Rig(), MODEL, it -> it.credentials(Rig.community(version)))) {
      Map<String, String> truth = comparable(bench.truth(ALL), v1);
      Subscriber early = random.nextBoolean() ? bench.onChange(ALL + "/interface/config") : null;
      List<String> faults = new ArrayList<>();
      for (int i = random.nextInt(4); i >= 0; i--) {
        Map.Entry<String, Fault> fault = anyFault(bench, random);
        faults.add(fault.getKey());
        bench.agent.inject(fault.getValue());
      }
      for (int round = 0; round < 3; round++) {
        String path = round == 1 ? "/interfaces/interface[name=eth3]" : ALL;
        try {
          assertThat(truth)
              .as("%s under %s", path, faults)
              .containsAllEntriesOf(comparable(Bench.steady(bench.get(path)), v1));
        } catch (StatusRuntimeException error) {
          assertThat(error.getMessage())
              .as("%s", faults)
              .containsPattern("no answer|fails requests");
        }
        bench.pass(40);
      }
      if (early != null) {
        assertThat(Bench.deletes(early)).as("%s", faults).isEmpty();
        assertThat(truth).as("%s", faults).containsAllEntriesOf(early.state());
        early.cancel();
      }
      bench.agent.clearFaults();
      bench.pass(3600);
      assertThat(comparable(Bench.steady(bench.get(ALL)), v1))
          .as("after %s", faults)
          .isEqualTo(truth);
    }
  }

  /** SNMPv1 has only 32-bit counters, whose wraps hide the port's factor. */
  private static Map<String, String> comparable(Map<String, String> leaves, boolean v1) {
    leaves.replaceAll((path, value) -> v1 && path.endsWith("/in-octets") ? "moving" : value);
    return leaves;
  }

  private static Map.Entry<String, Fault> anyFault(Bench bench, Random random) {
    int row = 1 + random.nextInt(4);
    String place =
        COLUMNS.get(random.nextInt(COLUMNS.size())) + (random.nextBoolean() ? "" : "." + row);
    String table = random.nextBoolean() ? "ifEntry" : "ifXEntry";
    Oid entry = bench.oid(table);
    int size = 100 + random.nextInt(900);
    int few = random.nextInt(6);
    long seed = random.nextLong();
    List<Map.Entry<String, Fault>> all =
        List.of(
            Map.entry("loss", Faults.packetLoss(0.04 * few, seed)),
            Map.entry("delay", Faults.delay(Duration.ofMillis(4L * size))),
            Map.entry("tooBig", Faults.tooBigOver(size)),
            Map.entry("silent over", Faults.silentOver(size)),
            Map.entry("silent bulk", Faults.silentBulkOver(few)),
            Map.entry("refused bulk", Faults.on(Pdu.Type.GET_BULK, Faults.refuse(Status.GEN_ERR))),
            Map.entry("truncated", Faults.truncatedTo(1 + few)),
            Map.entry("non-repeaters", Faults.ignoredNonRepeaters()),
            Map.entry("genErr", Faults.genErrOn(bench.oid(place))),
            Map.entry("hang", bench.reaching(place, Faults.silence())),
            Map.entry("malformed", ValueFaults.malformed(bench.oid(place))),
            Map.entry("bad name", ValueFaults.malformedName(bench.oid(place))),
            Map.entry("cycle", WalkFaults.cycle(entry, Oid.of(row + 1), Oid.of(row))),
            Map.entry("swap", WalkFaults.swappedRows(entry, Oid.of(row), Oid.of(row + 1))),
            Map.entry("one genErr", Faults.atRequest(1 + few, Faults.refuse(Status.GEN_ERR))),
            Map.entry(
                "restart",
                Faults.atRequest(2 + few, Faults.restartBefore(Device.Restart.NO_COLD_START))));
    Map.Entry<String, Fault> chosen = all.get(random.nextInt(all.size()));
    String name = "%s(%s %s %d %d %d)".formatted(chosen.getKey(), place, table, row, size, few);
    return Map.entry(name, chosen.getValue());
  }
}
