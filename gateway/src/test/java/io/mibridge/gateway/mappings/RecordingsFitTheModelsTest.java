package io.mibridge.gateway.mappings;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.mibridge.mapping.data.RecordedView;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Evaluation;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.value.Value;
import io.mibridge.simulator.router.RouterModel;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** All of OpenConfig for each real device, judged by yanglint and by what yanglint lets pass. */
class RecordingsFitTheModelsTest {
  private static final List<String> MODULES =
      List.of(
          "interfaces", "if-ip", "if-ethernet", "system", "platform", "lldp", "network-instance");

  @TempDir Path dir;

  @ParameterizedTest
  @MethodSource("io.mibridge.gateway.mappings.Recordings#names")
  void keysAreSoundAndJsonAgreesWithTheLeaves(String name) {
    checkKeysAndLeaves(Recordings.view(name));
  }

  @Test
  void theSimulatorsKeysAreSoundToo() {
    Backbones.all().forEach(RecordingsFitTheModelsTest::checkKeysAndLeaves);
  }

  /** One run for all, since loading the models is what takes yanglint its time. */
  @Test
  void yanglintAcceptsEveryDevice() throws Exception {
    List<Path> files = new ArrayList<>();
    for (String name : Recordings.names()) {
      files.add(write(name, json(Recordings.view(name))));
    }
    for (RecordedView simulated : Backbones.all()) {
      files.add(write("simulated-" + files.size(), json(simulated)));
    }

    assertThat(yanglint(files)).isEmpty();
  }

  @Test
  void yanglintRejectsAFaultInALaterFile() throws Exception {
    String good = json(Backbones.view(RouterModel.edge(1, 1)));
    String bad = good.replace("\"UP\"", "\"SIDEWAYS\"");

    assertThat(yanglint(List.of(write("good", good), write("bad", bad)))).contains("SIDEWAYS");
  }

  private static String json(RecordedView device) {
    return Recordings.json(Recordings.everything(device)).toString();
  }

  private Path write(String name, String json) throws IOException {
    return Files.writeString(dir.resolve(name + ".json"), json);
  }

  /** Its complaints; nothing if it accepts the files. */
  private String yanglint(List<Path> files) throws IOException, InterruptedException {
    Path models = Outside.shared("openconfig/yang");
    List<String> command = new ArrayList<>(List.of(Outside.program("yanglint").toString()));
    command.addAll(List.of("-i", "-i", "-p", models.toString(), "-t", "get"));
    MODULES.forEach(name -> command.add(models.resolve("openconfig-" + name + ".yang").toString()));
    files.forEach(file -> command.add(file.toString()));
    Path log = dir.resolve("yanglint.log");
    int status =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start()
            .waitFor();
    try (Stream<String> lines = Files.lines(log)) {
      String errors = lines.filter(it -> !it.contains("warn")).collect(Collectors.joining("\n"));
      return status == 0 ? "" : "status " + status + ": " + errors;
    }
  }

  private static void checkKeysAndLeaves(RecordedView device) {
    Evaluation evaluation = Recordings.everything(device);
    assertThat(evaluation.isComplete()).isTrue();
    Map<DataPath, String> leaves = new HashMap<>();
    for (Entry entry : evaluation.entries()) {
      for (int slot = 0; slot < entry.slots(); slot++) {
        Value value = entry.current(slot);
        if (value != null) {
          DataPath path = entry.selection().leaves().get(slot).path(entry.keys());
          assertThat(leaves.put(path, value.text())).as("an earlier %s", path).isNull();
        }
      }
    }

    Map<DataPath, String> inJson = new HashMap<>();
    JsonElement document = JsonParser.parseString(Recordings.json(evaluation).toString());
    flatten(document.getAsJsonObject(), DataPath.ROOT, inJson);

    assertThat(leaves).isNotEmpty();
    assertThat(differences(inJson, leaves)).as("only in JSON").isEmpty();
    assertThat(differences(leaves, inJson)).as("only in the leaves").isEmpty();
  }

  private static List<?> differences(Map<DataPath, String> one, Map<DataPath, String> other) {
    return one.entrySet().stream().filter(it -> !other.entrySet().contains(it)).limit(5).toList();
  }

  private static void flatten(JsonObject object, DataPath at, Map<DataPath, String> leaves) {
    for (Map.Entry<String, JsonElement> member : object.entrySet()) {
      String name = member.getKey().substring(member.getKey().indexOf(':') + 1);
      JsonElement value = member.getValue();
      if (value.isJsonObject()) {
        flatten(value.getAsJsonObject(), child(at, name, Map.of()), leaves);
      } else if (value.isJsonArray() && value.getAsJsonArray().get(0).isJsonObject()) {
        for (JsonElement item : value.getAsJsonArray()) {
          JsonObject entry = item.getAsJsonObject();
          flatten(entry, child(at, name, keys(entry, at)), leaves);
        }
      } else {
        DataPath path = child(at, name, Map.of());
        assertThat(leaves.put(path, text(value))).as("a duplicate of %s", path).isNull();
      }
    }
  }

  /** In OpenConfig, the only leaves directly under a list entry are its keys. */
  private static Map<String, String> keys(JsonObject entry, DataPath at) {
    Map<String, String> keys = new HashMap<>();
    for (Map.Entry<String, JsonElement> member : entry.entrySet()) {
      if (member.getValue().isJsonPrimitive()) {
        String key = member.getKey();
        keys.put(key, text(member.getValue()));
        assertThat(entry.has("state")).as("state beside %s under %s", member, at).isTrue();
        for (String twin : List.of("config", "state")) {
          if (entry.has(twin)) {
            assertThat(entry.getAsJsonObject(twin).get(key))
                .as("%s/%s under %s", twin, key, at)
                .isEqualTo(member.getValue());
          }
        }
      }
    }
    return keys;
  }

  private static String text(JsonElement value) {
    if (value.isJsonArray()) {
      return value.getAsJsonArray().asList().stream()
          .map(RecordingsFitTheModelsTest::text)
          .collect(Collectors.joining(" "));
    }
    String text = value.getAsString();
    boolean identity = text.startsWith("openconfig-") || text.startsWith("iana-if-type:");
    return identity ? text.substring(text.indexOf(':') + 1) : text;
  }

  private static DataPath child(DataPath parent, String name, Map<String, String> keys) {
    return parent.append(new DataPath(List.of(DataPath.Element.of(name, keys))));
  }
}
