package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.mibridge.mapping.lang.Mappings;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.read.Evaluator;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.read.Query;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's mapping of a vendor's table, on the vendor's MIB and a recording of the router. */
class VendorExampleTest {
  private static final String ROUTER = "librenms-timos_7705-pmc";
  private static final String HARDWARE = "1.3.6.1.4.1.6527.3.1.2.2.1.8.1";

  @Test
  void servesTheInventoryInUnderTwentyLines(@TempDir Path dir) throws IOException {
    String manual = Files.readString(Outside.projectRoot().resolve("docs/mappings.md"));
    String example = manual.split("<!-- example: vendor -->\n```yaml\n", -1)[1].split("```", -1)[0];
    Files.writeString(dir.resolve("nokia-inventory.yaml"), example);
    MibCatalog mibs = Mibs.load(List.of(Outside.shared("mibs")), warning -> {});
    Mappings mappings = Mappings.load(mibs, List.of(dir));

    Query query =
        new Query(mappings, PathMatcher.match(mappings, DataPath.parse("/components"), 1000));
    Evaluation evaluation = Evaluator.evaluate(query.selections(), Recordings.view(ROUTER));
    List<JsonObject> states = states(evaluation);

    RawWalk raw = new RawWalk(Recordings.file(ROUTER));
    assertThat(example.lines()).hasSizeLessThan(20);
    assertThat(evaluation.drops()).isEmpty();
    assertThat(states).hasSameSizeAs(raw.rows(HARDWARE)).allMatch(state -> state.has("name"));
    assertThat(states.get(0).get("name").getAsString()).isEqualTo("Fan Alarm Module");
    assertThat(states.get(0).get("serial-no").getAsString()).isEqualTo("NS1626S0915");
    assertThat(states)
        .filteredOn(state -> state.has("temperature"))
        .map(state -> state.getAsJsonObject("temperature").get("instant").getAsString())
        .isNotEmpty()
        .containsExactlyElementsOf(
            raw.under(HARDWARE + ".18").values().stream()
                .map(RawWalk.Field::value)
                .filter(value -> !value.equals("-128"))
                .toList());
  }

  private static List<JsonObject> states(Evaluation evaluation) {
    return Recordings.json(evaluation)
        .getAsJsonArray("openconfig-platform:component")
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .map(component -> component.getAsJsonObject("state"))
        .toList();
  }
}
