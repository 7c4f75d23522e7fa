package io.mibridge.gateway.origin;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.testing.Rig;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.Pdu;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;

/** Every object that libsmi finds in the routing MIBs is served under origin {@code mib}. */
class RoutingMibsTest {
  private static final Libsmi LIBSMI = new Libsmi();
  private static final Set<String> KEYS = Set.of("isisCircL1AuthKey", "isisCircL2AuthKey");

  private final List<VarBind> instances = new ArrayList<>();
  private final Map<String, String> expected = new HashMap<>();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BGP4-MIB",
        "RSVP-MIB",
        "INTEGRATED-SERVICES-MIB",
        "ISIS-DRAFT-2000-MIB",
        "ISIS-MIB",
        "TE-DRAFT-03-MIB",
        "TE-MIB",
        "MPLS-TE-STD-MIB",
        "GMPLS-TE-STD-MIB",
        "GMPLS-LABEL-STD-MIB"
      })
  void everyReadableObjectIsServedWhereRfc6643PutsIt(String name) throws Exception {
    fillOneRowATable(name);
    try (Rig rig = new Rig()) {
      Device agent = new Device(Image.of(instances), rig.loop::millis);
      rig.add("r", agent, UnaryOperator.identity());

      Map<String, String> served = rig.get("r", "mib:/" + name);

      Map<String, String> withoutKeys = new TreeMap<>();
      served.forEach((path, value) -> withoutKeys.put(bare(path), value));
      assertThat(expected).hasSizeGreaterThan(10);
      assertThat(withoutKeys)
          .hasSameSizeAs(served)
          .containsKeys(expected.keySet().toArray(String[]::new));
      expected.forEach(
          (path, value) ->
              assertThat(value == null ? null : withoutKeys.get(path)).as(path).isEqualTo(value));
      assertThat(served.keySet()).noneMatch(path -> KEYS.stream().anyMatch(path::endsWith));

      // The keys that were served lead back to the same instances, without a walk.
      agent.log().clear();
      assertThat(
              rig.get(
                  "r", served.keySet().stream().map(path -> "mib:" + path).toArray(String[]::new)))
          .isEqualTo(served);
      assertThat(agent.log().count(Pdu.Type.GET_BULK)).isZero();
    }
  }

  private void fillOneRowATable(String name) throws Exception {
    Element module = LIBSMI.module(name);
    Map<Oid, String> groups = new HashMap<>();
    Libsmi.all(module, "node").forEach(node -> groups.put(oid(node), node.getAttribute("name")));
    for (Element scalar : Libsmi.all(module, "scalar")) {
      add(scalar, "/" + name + "/" + groups.get(oid(scalar).parent()), Oid.SCALAR_INDEX);
    }
    for (Element row : Libsmi.all(module, "row")) {
      Element base = LIBSMI.base(row);
      Element shownIn = base.getOwnerDocument().equals(row.getOwnerDocument()) ? base : row;
      String table = ((Element) shownIn.getParentNode()).getAttribute("name");
      for (Element column : Libsmi.all(row, "column")) {
        add(
            column,
            "/" + name + "/" + table + "/" + shownIn.getAttribute("name"),
            LIBSMI.index(row));
      }
    }
  }

  private void add(Element object, String parent, Oid index) throws Exception {
    if (Libsmi.isReadable(object)) {
      Libsmi.Example example = LIBSMI.example(object);
      instances.add(new VarBind(oid(object).append(index), example.value()));
      if (!KEYS.contains(object.getAttribute("name"))) {
        expected.put(parent + "/" + object.getAttribute("name"), example.shown());
      }
    }
  }

  private static Oid oid(Element object) {
    return Oid.parse(object.getAttribute("oid"));
  }

  private static String bare(String path) {
    return DataPath.parse(path).elements().stream()
        .map(DataPath.Element::name)
        .collect(Collectors.joining("/", "/", ""));
  }
}
