package io.mibridge.gateway.recorder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.recording.Recording;
import io.mibridge.simulator.recording.SnmprecWriter;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecorderTest {
  private static final List<Oid> TABLE =
      oids("1.0.8802.1.0", "1.3.9.1.1", "1.3.9.1.2", "1.3.9.1.3", "1.3.9.2.1", "1.3.9.2.2");

  @Test
  void aWalkStartsBeforeTheInternetSubtreeAndShrinksAfterTooBig() {
    FullWalk walk =
        walk(
            request ->
                request instanceof Request.GetBulk bulk && bulk.repetitions() > 5
                    ? failure(ErrorStatus.TOO_BIG)
                    : answer(request));

    assertThat(walk.varBinds()).map(VarBind::oid).isEqualTo(TABLE);
    assertThat(walk.gaps()).isEmpty();
  }

  @Test
  void anInstanceThatFailsCostsOnlyItself() {
    Oid bad = Oid.parse("1.3.9.1.2");
    FullWalk walk =
        walk(
            request ->
                answer(request).varBinds().stream().anyMatch(it -> it.oid().equals(bad))
                    ? failure(ErrorStatus.GEN_ERR)
                    : answer(request));

    assertThat(walk.varBinds()).map(VarBind::oid).hasSize(5).doesNotContain(bad);
    assertThat(walk.gaps()).singleElement().asString().contains("after 1.3.9.1.1");
  }

  @Test
  void aCircleIsLeftAtTheNextColumn() {
    FullWalk walk =
        new FullWalk(
            request ->
                answer(
                    new Request.GetNext(
                        "",
                        from(request).equals(TABLE.get(2)) ? oids("1.3") : List.of(from(request)))),
            false,
            100,
            (at, count) -> {});
    walk.walk(Oid.of(1));

    assertThat(walk.varBinds()).map(VarBind::oid).endsWith(TABLE.get(4), TABLE.get(5));
    assertThat(walk.gaps()).singleElement().asString().contains("circle");
  }

  @Test
  void anEndlessTableStopsAtTheLimit() {
    FullWalk walk = new FullWalk(RecorderTest::answer, true, 3, (at, count) -> {});

    assertThatThrownBy(() -> walk.walk(Oid.of(1))).isInstanceOf(SnmpException.class);
    assertThat(walk.varBinds()).hasSize(3);
  }

  @Test
  void secretsAreKnownByTheirPlaceOrByTheCredentialsInUse() {
    Secret community = new Secret("s3cret");
    SecretFilter filter =
        new SecretFilter(
            Mibs.builtIn(),
            new Credentials.Community(Credentials.Version.V2C, community, community, community));

    List<VarBind> device =
        parse(
            """
            1.3.6.1.2.1.1.5.0|4|edge-1
            1.3.6.1.2.1.14.7.1.16.10.0.0.1.0|4|ospf-key
            1.3.6.1.2.1.25.4.2.1.5.7|4|--password x
            1.3.6.1.4.1.99.1.0|4|snmp-server community s3cret RO
            1.3.6.1.4.1.99.2.6.115.51.99.114.101.116|2|1
            1.3.6.1.6.3.18.1.1.1.2.1|4|other
            """);

    assertThat(device)
        .filteredOn(varBind -> !filter.isSecret(varBind))
        .containsExactly(device.get(0));
  }

  @Test
  void anonymisingChangesAnAddressAlikeInValuesIndexesAndPointers() throws IOException {
    String text =
        write(
            anonymise(
                parse(
                    """
                    1.3.6.1.2.1.1.5.0|4|london-pe1
                    1.3.6.1.2.1.4.20.1.1.10.20.30.1|64|10.20.30.1
                    1.3.6.1.2.1.4.20.1.3.10.20.30.1|64|255.255.240.0
                    1.3.6.1.2.1.4.34.1.5.1.4.10.20.30.1|6|1.3.6.1.2.1.4.32.1.5.7.1.4.10.20.30.0.24
                    1.3.6.1.2.1.31.1.1.1.1.7|4|eth1
                    1.3.6.1.4.1.99.1.10.20.30.1|4|london
                    """)));

    assertThat(text)
        .doesNotContain("london", "10.20.30")
        .matches(
            "(?s).*5\\.0\\|4\\|[a-z]{6}-[a-z]{2}\\d\n.*1\\.1\\.(10\\.\\d+\\.\\d+)\\.1\\|64\\|\\1\\.1\n.*\\|255.255.240.0\n.*4\\.\\1\\.1\\|6\\|.*4\\.\\1\\.0\\.24\n.*\\|eth1\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"librenms-iosxe_asr920", "librenms-junos_mx5t-isis", "librenms-arista_eos"})
  void anAnonymisedRecordingFillsAsManyOfEachLeaf(String name) {
    List<VarBind> original =
        Recording.read(Outside.shared("walks/" + name + ".snmprec")).varBinds();
    Mappings mappings = Mappings.load(Mibs.builtIn(), List.of());

    assertThat(leafCounts(mappings, anonymise(original)))
        .isNotEmpty()
        .isEqualTo(leafCounts(mappings, original));
  }

  private static Map<String, Integer> leafCounts(Mappings mappings, List<VarBind> varBinds) {
    Query all = new Query(mappings, PathMatcher.match(mappings, DataPath.ROOT, 100_000));
    RecordedView view = new RecordedView(varBinds, DeviceTraits.DEFAULTS, 1L << 60);
    Map<String, Integer> counts = new TreeMap<>();
    for (Entry entry : Evaluator.evaluate(all.selections(), view).entries()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        if (entry.value(slot) != null) {
          counts.merge(entry.selection().leaves().get(slot).toString(), 1, Integer::sum);
        }
      }
    }
    return counts;
  }

  private static List<VarBind> anonymise(List<VarBind> varBinds) {
    return new Anonymiser(Mibs.builtIn(), new Random(1)).apply(varBinds);
  }

  private static List<VarBind> parse(String snmprec) {
    return Recording.parse("test", snmprec.getBytes(UTF_8), null).varBinds();
  }

  private static String write(List<VarBind> varBinds) throws IOException {
    StringBuilder text = new StringBuilder();
    for (VarBind varBind : varBinds) {
      SnmprecWriter.write(varBind, text);
    }
    return text.toString();
  }

  private static FullWalk walk(Function<Request, Response> agent) {
    FullWalk walk = new FullWalk(agent, true, 100, (at, count) -> {});
    walk.walk(Oid.of(1));
    return walk;
  }

  private static Response answer(Request request) {
    List<VarBind> rest = new ArrayList<>();
    TABLE.stream()
        .filter(oid -> oid.compareTo(from(request)) > 0)
        .forEach(oid -> rest.add(new VarBind(oid, SnmpValue.integer(1))));
    rest.add(new VarBind(from(request), SnmpValue.NoValue.END_OF_MIB_VIEW));
    int most = request instanceof Request.GetBulk bulk ? bulk.repetitions() : 1;
    return new Response(ErrorStatus.NO_ERROR, 0, rest.stream().limit(most).toList(), 0);
  }

  private static Oid from(Request request) {
    return (request instanceof Request.GetBulk bulk
            ? bulk.oids()
            : ((Request.GetNext) request).oids())
        .get(0);
  }

  private static Response failure(ErrorStatus error) {
    return new Response(error, 1, List.of(), 0);
  }

  private static List<Oid> oids(String... texts) {
    return Stream.of(texts).map(Oid::parse).toList();
  }
}
