package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.mibridge.mapping.read.Evaluation;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What each recording holds, by its raw lines, against what the mappings make of it. */
class NothingIsLostTest {
  private static final String IF_ENTRY = "1.3.6.1.2.1.2.2.1";
  private static final String IF_X_ENTRY = "1.3.6.1.2.1.31.1.1.1";
  private static final String ENTITY = "1.3.6.1.2.1.47.1.1.1.1";
  private static final String LLDP_REMOTE = "1.0.8802.1.1.2.1.4.1.1";
  private static final String IP_ADDR_ENTRY = "1.3.6.1.2.1.4.20.1";
  private static final String COUNTER64 = "70";

  private record Counter(String leaf, String wide, String narrow) {}

  private static final List<Counter> COUNTERS =
      List.of(
          new Counter("in-octets", IF_X_ENTRY + ".6", IF_ENTRY + ".10"),
          new Counter("in-unicast-pkts", IF_X_ENTRY + ".7", IF_ENTRY + ".11"),
          new Counter("in-multicast-pkts", IF_X_ENTRY + ".8", IF_X_ENTRY + ".2"),
          new Counter("in-broadcast-pkts", IF_X_ENTRY + ".9", IF_X_ENTRY + ".3"),
          new Counter("out-octets", IF_X_ENTRY + ".10", IF_ENTRY + ".16"),
          new Counter("out-unicast-pkts", IF_X_ENTRY + ".11", IF_ENTRY + ".17"),
          new Counter("out-multicast-pkts", IF_X_ENTRY + ".12", IF_X_ENTRY + ".4"),
          new Counter("out-broadcast-pkts", IF_X_ENTRY + ".13", IF_X_ENTRY + ".5"));

  /** How many of each thing were compared, so that a reader that finds nothing cannot pass. */
  private static final Map<String, Integer> COMPARED = new HashMap<>();

  @ParameterizedTest
  @MethodSource("io.mibridge.gateway.mappings.Recordings#names")
  void everyRowAndCounterIsServed(String name) throws IOException {
    RawWalk raw = new RawWalk(Recordings.file(name));
    Evaluation evaluation = Recordings.everything(Recordings.view(name));
    JsonObject root = Recordings.json(evaluation);

    Map<String, JsonObject> interfaces = checkInterfaces(raw, root);
    COUNTERS.forEach(counter -> checkCounter(raw, counter, interfaces));
    checkAddresses(raw, root);
    checkComponents(raw, root);
    checkNeighbors(raw, root);
  }

  @AfterAll
  static void somethingOfEachKindWasCompared() {
    COMPARED.forEach((kind, count) -> assertThat(count).as(kind).isPositive());
  }

  private static Map<String, JsonObject> checkInterfaces(RawWalk raw, JsonObject root) {
    Map<String, JsonObject> byIfIndex = new HashMap<>();
    List<JsonObject> states = new ArrayList<>(all(root, "interfaces/interface/state"));
    states.addAll(all(root, "interfaces/interface/subinterfaces/subinterface/state"));
    for (JsonObject state : states) {
      if (state.has("ifindex")) {
        assertThat(byIfIndex.put(text(state, "ifindex"), state)).as("twice: %s", state).isNull();
      }
    }
    assertThat(byIfIndex.keySet()).isEqualTo(raw.rows(IF_ENTRY, IF_X_ENTRY));
    byIfIndex.forEach(
        (index, state) -> {
          String name = raw.text(IF_X_ENTRY + ".1." + index);
          name = name.isEmpty() ? raw.text(IF_ENTRY + ".2." + index) : name;
          if (name.matches("[ -~]*[!-~][ -~]*")) {
            assertThat(text(state, "name")).isIn(name, name + "#" + index);
          }
        });
    count("interfaces", byIfIndex.size());
    return byIfIndex;
  }

  private static void checkCounter(RawWalk raw, Counter counter, Map<String, JsonObject> states) {
    Map<String, RawWalk.Field> column = raw.under(counter.wide());
    boolean stuck = column.values().stream().allMatch(field -> field.value().equals("0"));
    column.values().removeIf(it -> !it.tag().equals(COUNTER64) || !it.value().matches("\\d+"));
    column.forEach(
        (index, field) -> {
          String twin = raw.text(counter.narrow() + "." + index);
          JsonObject state = Objects.requireNonNull(states.get(index));
          assertThat(text(state.getAsJsonObject("counters"), counter.leaf()))
              .as("%s of ifIndex %s", counter.leaf(), index)
              .isEqualTo(stuck && !twin.isEmpty() ? twin : field.value());
        });
    count("counters", column.size());
  }

  private static void checkAddresses(RawWalk raw, JsonObject root) {
    List<String> served =
        all(root, "interfaces/interface/subinterfaces/subinterface/ipv4/addresses/address").stream()
            .map(address -> text(address, "ip"))
            .toList();
    Map<String, RawWalk.Field> recorded = raw.under(IP_ADDR_ENTRY + ".2");
    recorded.remove("0.0.0.0");
    assertThat(served).containsAll(recorded.keySet());
    count("addresses", recorded.size());
  }

  private static void checkComponents(RawWalk raw, JsonObject root) {
    List<JsonObject> states = all(root, "components/component/state");
    assertThat(states.stream().map(state -> text(state, "id")))
        .containsExactlyInAnyOrderElementsOf(raw.rows(ENTITY));
    Map<String, String> names = new HashMap<>();
    states.forEach(state -> names.put(text(state, "id"), text(state, "name")));
    for (JsonObject state : states) {
      String id = text(state, "id");
      String serial = raw.text(ENTITY + ".11." + id);
      if (serial.matches("[ -~]*")) {
        assertThat(text(state, "serial-no")).as("serial of %s", id).isEqualTo(serial);
      }
      assertThat(text(state, "parent"))
          .as("parent of %s", id)
          .isEqualTo(names.getOrDefault(raw.text(ENTITY + ".4." + id), ""));
    }
    count("components", states.size());
  }

  private static void checkNeighbors(RawWalk raw, JsonObject root) {
    List<String> expected = new ArrayList<>();
    for (String index : raw.rows(LLDP_REMOTE)) {
      String chassis = raw.text(LLDP_REMOTE + ".5." + index);
      if (raw.text(LLDP_REMOTE + ".4." + index).equals("4") && chassis.length() == 6) {
        chassis = HexFormat.of().formatHex(chassis.getBytes(StandardCharsets.ISO_8859_1));
      }
      String id = index.substring(index.lastIndexOf('.') + 1);
      expected.add(neighbor(id, chassis, raw.text(LLDP_REMOTE + ".9." + index)));
    }
    assertThat(all(root, "lldp/interfaces/interface/neighbors/neighbor/state"))
        .map(it -> neighbor(text(it, "id"), text(it, "chassis-id"), text(it, "system-name")))
        .containsExactlyInAnyOrderElementsOf(expected);
    count("neighbours", expected.size());
  }

  private static String neighbor(String id, String chassis, String name) {
    return id + " " + chassis.replaceAll("[-: ]", "").toLowerCase(Locale.ROOT) + " " + name;
  }

  private static void count(String kind, int compared) {
    COMPARED.merge(kind, compared, Integer::sum);
  }

  private static String text(JsonObject object, String name) {
    return object.has(name) ? object.get(name).getAsString() : "";
  }

  /** The objects at a path, through every entry of each list, whatever their modules. */
  private static List<JsonObject> all(JsonObject root, String path) {
    List<JsonObject> level = List.of(root);
    for (String name : path.split("/", -1)) {
      level =
          level.stream()
              .flatMap(object -> object.entrySet().stream())
              .filter(member -> (":" + member.getKey()).endsWith(":" + name))
              .map(Map.Entry::getValue)
              .flatMap(
                  it -> it.isJsonArray() ? it.getAsJsonArray().asList().stream() : Stream.of(it))
              .map(JsonElement::getAsJsonObject)
              .toList();
    }
    return level;
  }
}
