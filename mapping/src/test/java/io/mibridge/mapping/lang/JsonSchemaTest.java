package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.mibridge.mapping.convert.Converter;
import io.mibridge.mapping.expr.Find;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** Holds the JSON Schema to the loader, and the manual to the schema. */
class JsonSchemaTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Path BUILT_IN =
      Outside.projectRoot().resolve("mapping/src/main/resources/mappings");

  private static JsonNode schema = JSON.nullNode();

  @BeforeAll
  static void readSchema() throws IOException {
    schema =
        JSON.readTree(Outside.projectRoot().resolve("docs/schemas/mapping.schema.json").toFile());
  }

  @Test
  void hasTheLoadersKeys() {
    List<String> fileKeys = new ArrayList<>(MappingFile.KEYS);
    fileKeys.add("when");

    assertThat(keys("file-keys")).hasSameElementsAs(fileKeys);
    assertThat(keys("mapping-keys")).hasSameElementsAs(MappingCompiler.KEYS);
    assertThat(keys("expression-keys")).hasSameElementsAs(ExprCompiler.KEYS);
    assertThat(keys("leaf-keys")).hasSameElementsAs(LeafCompiler.KEYS);
    assertThat(keys("table")).hasSameElementsAs(Declarations.TABLE_KEYS);
    assertThat(keys("profile")).hasSameElementsAs(ProfileReader.KEYS);
    assertThat(keys("notification")).hasSameElementsAs(NotificationCompiler.KEYS);
    assertThat(
            schema
                .at("/$defs/expression-keys/properties/as/enum")
                .valueStream()
                .map(JsonNode::asText))
        .containsExactlyInAnyOrderElementsOf(Converter.names());
    assertThat(
            schema
                .at("/$defs/expression-keys/properties/pick/enum")
                .valueStream()
                .map(it -> it.asText().toUpperCase(Locale.ROOT))
                .map(Find.Pick::valueOf))
        .containsExactlyInAnyOrder(Find.Pick.values());
  }

  @Test
  void theManualNamesEveryKeyAndConverter() throws IOException {
    String manual = Manual.text();
    List<String> words = new ArrayList<>(Converter.names());
    collectKeys(schema, words);

    assertThat(
            words.stream()
                .filter(
                    it -> !Pattern.compile("[`{ ]" + it + ":|`" + it + "`").matcher(manual).find()))
        .isEmpty();
  }

  @Test
  void acceptsTheBuiltInFilesAndTheManualsExamples() throws IOException {
    for (String name : Files.readAllLines(BUILT_IN.resolve("index.txt"))) {
      assertThat(faults(Files.readString(BUILT_IN.resolve(name)))).as(name).isEmpty();
    }
    for (String name : List.of("first-row", "vendor", "override", "trap")) {
      assertThat(faults(Manual.example(name))).as(name).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mapings: {}",
        "{mappings: {}, rows: ifEntry}",
        "mappings: {m: {lisst: /a}}",
        "leaves: {a: {form: ifName}}",
        "leaves: {a: {first-of: [{from: ifName, writable: true}]}}",
        "leaves: {a: {from: ifName, as: mac}}",
        "tables: {ifEntry: {slow: {a: b}}}"
      })
  void rejects(String file) throws IOException {
    assertThat(faults(file)).isNotEmpty();
  }

  private static void collectKeys(JsonNode node, List<String> keys) {
    node.path("properties").fieldNames().forEachRemaining(keys::add);
    node.forEach(child -> collectKeys(child, keys));
  }

  private static List<String> keys(String definition) {
    List<String> keys = new ArrayList<>();
    schema.at("/$defs/" + definition + "/properties").fieldNames().forEachRemaining(keys::add);
    return keys;
  }

  private static List<?> faults(String yaml) throws IOException {
    LoaderOptions loading = new LoaderOptions();
    loading.setMaxAliasesForCollections(1000);
    DumperOptions unused = new DumperOptions();
    Object tree =
        new Yaml(
                new SafeConstructor(loading),
                new Representer(unused),
                unused,
                loading,
                new Yaml12())
            .load(yaml);
    return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
        .getSchema(schema)
        .validate(JSON.writeValueAsString(tree), InputFormat.JSON);
  }

  /** Reads as editors do, to which {@code on} is a word and not a boolean. */
  private static final class Yaml12 extends Resolver {
    @Override
    protected void addImplicitResolvers() {
      addImplicitResolver(Tag.BOOL, Pattern.compile("true|false"), "tf");
      addImplicitResolver(Tag.INT, Pattern.compile("-?\\d+"), "-0123456789");
      addImplicitResolver(
          Tag.FLOAT, Pattern.compile("-?\\d+(\\.\\d+)?(e[-+]?\\d+)?"), "-0123456789");
      addImplicitResolver(Tag.MERGE, MERGE, "<");
    }
  }
}
