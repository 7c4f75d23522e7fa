package io.mibridge.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** Holds the JSON Schema and the manual to the loader. */
class PublishedConfigTest {
  private static final Path DOCS = Outside.projectRoot().resolve("docs");
  private static final Map<String, List<String>> SECTIONS =
      Map.ofEntries(
          Map.entry("", Keys.ROOT),
          Map.entry("/gnmi", Keys.GNMI),
          Map.entry("/gnmi/tls", Keys.TLS),
          Map.entry("/traps", Keys.TRAPS),
          Map.entry("/admin", Keys.ADMIN),
          Map.entry("/admin/tls", Keys.TLS),
          Map.entry("/log", Keys.LOG),
          Map.entry("/cluster", Keys.CLUSTER),
          Map.entry("/cluster/tls", Keys.CLUSTER_TLS),
          Map.entry("/limits", Keys.LIMITS),
          Map.entry("/credentials/*", Keys.CREDENTIALS),
          Map.entry("/credentials/*/auth", Keys.USM_KEY),
          Map.entry("/credentials/*/privacy", Keys.USM_KEY),
          Map.entry("/defaults", Keys.DEFAULTS),
          Map.entry("/targets/*", Keys.TARGET),
          Map.entry("/inventory", Keys.INVENTORY),
          Map.entry("/inventory/defaults", Keys.DEFAULTS),
          Map.entry("/access", Keys.ACCESS),
          Map.entry("/access/users/*", Keys.USER),
          Map.entry("/access/roles/*", Keys.RULE));

  @TempDir Path dir;

  @Test
  void theSchemaHasTheLoadersKeys() throws IOException {
    Map<String, Set<String>> published = new HashMap<>();
    collect(schema(), "", published);

    assertThat(published.keySet()).isEqualTo(SECTIONS.keySet());
    SECTIONS.forEach(
        (path, keys) -> assertThat(published.get(path)).as(path).hasSameElementsAs(keys));
  }

  @Test
  void theLoaderReadsEveryKeyThatItAllows() {
    SECTIONS.forEach(
        (path, keys) -> {
          for (String key : keys) {
            // A list in a list is wrong for every key, so silence means that the key is not read.
            String text = key + ":  [[x]]";
            List<String> steps = Pattern.compile("/").splitAsStream(path).skip(1).toList();
            String siblings = "";
            if (path.startsWith("/credentials")) {
              siblings =
                  key.equals("version")
                      ? ""
                      : Keys.COMMUNITIES.contains(key) ? "version: 1, " : "version: 3, ";
            }
            for (int i = steps.size() - 1; i >= 0; i--) {
              text =
                  "'"
                      + steps.get(i)
                      + "': {"
                      + (i == 1 ? siblings : "")
                      + (i == steps.size() - 1 ? "\n " : "")
                      + text
                      + "}";
            }
            String line = "configuration:" + (steps.isEmpty() ? 1 : 2) + ": ";
            assertThat(Configs.problems(text.replace("'*'", "x"), dir, Map.of()))
                .as("%s/%s", path, key)
                .anyMatch(problem -> problem.startsWith(line) && problem.contains("expected"));
          }
        });
  }

  @Test
  void theManualsExamplesLoadTogether() throws IOException {
    String manual =
        Files.readString(DOCS.resolve("configuration.md"))
            + Files.readString(DOCS.resolve("security.md"));
    write("devices.csv", examples(manual, "csv").get(0));
    write("discovered/a.json", examples(manual, "json").get(0));
    write("secrets/auth", "long enough");
    write("secrets/alice.hash", PasswordHash.of("x", 1000).encoded());
    for (String name : List.of("server.crt", "server.key", "ca.crt")) {
      write("tls/" + name, "");
    }
    Map<String, String> environment = Map.of("COMMUNITY", "c", "PRIVACY", "long enough");
    List<String> examples = examples(manual, "yaml");
    assertThat(ConfigLoader.load(examples.get(0), dir, environment).targets())
        .containsOnlyKeys("edge-1");

    Map<String, Object> merged = new LinkedHashMap<>();
    examples.forEach(example -> merged.putAll(new Yaml().load(example)));
    GatewayConfig config = ConfigLoader.load(new Yaml().dump(merged), dir, environment);

    assertThat(config.targets())
        .containsOnlyKeys("edge-1", "edge-2", "core-1", "core-2", "192.0.2.21", "192.0.2.22:1161");
    assertThat(config.access().users()).containsOnlyKeys("alice", "collector");
    SECTIONS.values().stream()
        .flatMap(List::stream)
        .forEach(key -> assertThat(manual.contains(key.replace("-file", ""))).as(key).isTrue());
  }

  private static JsonObject schema() throws IOException {
    return JsonParser.parseString(Files.readString(DOCS.resolve("schemas/config.schema.json")))
        .getAsJsonObject();
  }

  private static void collect(JsonElement element, String path, Map<String, Set<String>> found)
      throws IOException {
    if (element == null || !element.isJsonObject()) {
      return;
    }
    JsonObject node = element.getAsJsonObject();
    if (node.has("$ref") && node.get("$ref").getAsString().equals("#/$defs/defaults")) {
      collect(schema().getAsJsonObject("$defs").get("defaults"), path, found);
    }
    if (node.has("properties")) {
      found.put(path, node.getAsJsonObject("properties").keySet());
      for (var property : node.getAsJsonObject("properties").entrySet()) {
        collect(property.getValue(), path + "/" + property.getKey(), found);
      }
    }
    if (node.has("anyOf")) {
      for (JsonElement choice : node.getAsJsonArray("anyOf")) {
        collect(choice, path, found);
      }
    }
    collect(node.get("additionalProperties"), path + "/*", found);
  }

  private static List<String> examples(String manual, String language) {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(manual)
        .results()
        .map(found -> found.group(1))
        .toList();
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(dir.resolve(name).getParent());
    Files.writeString(dir.resolve(name), text);
  }
}
