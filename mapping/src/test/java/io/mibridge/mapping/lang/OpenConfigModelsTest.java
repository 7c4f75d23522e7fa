package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.read.MappedLeaf;
import io.mibridge.mapping.read.Match;
import io.mibridge.mapping.read.PathMatcher;
import io.mibridge.mapping.schema.DataPath;
import io.mibridge.mapping.schema.Model;
import io.mibridge.mapping.schema.OpenConfigModel;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.LeafType;
import io.mibridge.mapping.value.Value;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The served leaves and the outline behind them, against the published OpenConfig models. */
class OpenConfigModelsTest {
  private static final Pattern MEMBER = Pattern.compile("([a-z0-9]+(?:\\(\\d+\\))?)(?:\\{(.*?)})?");
  private static final Pattern IDENTITY =
      Pattern.compile(
          "(?m)^\\s*identity \"?([\\w.-]+)\"?\\s*\\{(?:\\s*(?:status \\w+;|(?:description|reference)\\s+\"[^\"]*\";))*\\s*((?:base\\s+[^;]+;\\s*)*)");
  private static final Pattern BELONGS_TO = Pattern.compile("belongs-to\\s+\"?([\\w-]+)");
  private static final Pattern BASE = Pattern.compile("base\\s+\"?(?:([\\w-]+):)?([\\w.-]+)");
  private static final Pattern IMPORT =
      Pattern.compile("import\\s+([\\w-]+)\\s*\\{\\s*prefix\\s+\"?([\\w-]+)");

  /** A line of leaves.tsv. */
  private record Published(String type, boolean config, String kind, String module) {}

  private static final Map<String, Published> PUBLISHED = new HashMap<>();
  private static final Map<String, String> YANG = new HashMap<>();

  /** For each identity, those derived directly from it, as {@code module:name}. */
  private static final Map<String, Set<String>> DERIVED = new HashMap<>();

  @BeforeAll
  static void readModels() throws IOException {
    for (String line : Files.readAllLines(Outside.shared("openconfig/leaves.tsv"))) {
      String[] cells = line.split("\t", -1);
      PUBLISHED.put(cells[0], new Published(cells[2], cells[3].equals("true"), cells[4], cells[5]));
    }
    try (Stream<Path> files = Files.list(Outside.shared("openconfig/yang"))) {
      for (Path file : files.filter(it -> it.toString().endsWith(".yang")).toList()) {
        YANG.put(file.getFileName().toString().replace(".yang", ""), Files.readString(file));
      }
    }
    YANG.forEach(OpenConfigModelsTest::readIdentities);
  }

  @Test
  void everyServedLeafIsAsPublished() {
    List<SchemaNode> leaves =
        PathMatcher.match(Loaded.BUILT_IN, DataPath.ROOT, Integer.MAX_VALUE).stream()
            .map(Match::leaf)
            .toList();

    assertThat(leaves).hasSizeGreaterThan(200);
    for (SchemaNode leaf : leaves) {
      assertThat(PUBLISHED.containsKey(leaf.toString()))
          .as("that the models have %s", leaf)
          .isTrue();
      check(leaf);
      boolean writable =
          Loaded.BUILT_IN.sources(leaf.entry()).stream()
              .flatMap(source -> Stream.ofNullable(source.leaves().get(leaf)))
              .anyMatch(MappedLeaf::writable);
      assertThat(writable && !leaf.isConfig()).as("that state %s is writable", leaf).isFalse();
    }
  }

  @Test
  void theWholeOutlineIsCurrent() {
    List<SchemaNode> open = new ArrayList<>(OpenConfigModel.load().tops().values());
    int checked = 0;
    while (!open.isEmpty()) {
      SchemaNode node = open.remove(open.size() - 1);
      open.addAll(node.children());
      if (PUBLISHED.containsKey(node.toString())) {
        check(node);
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(2000);
  }

  @Test
  void eachModelHasTheVersionOfItsFile() {
    assertThat(Loaded.BUILT_IN.models())
        .map(Model::name)
        .contains("openconfig-interfaces", "iana-if-type");
    for (Model model : Loaded.BUILT_IN.models()) {
      String text = YANG.getOrDefault(model.name(), "");
      String statement =
          text.contains("openconfig-version") ? "openconfig-version" : "(?m)^\\s*revision";
      assertThat(
              Pattern.compile(statement + "\\s+\"?([\\d.-]+)")
                  .matcher(text)
                  .results()
                  .findFirst()
                  .map(it -> it.group(1)))
          .as(model.name())
          .contains(model.version());
    }
  }

  private static void check(SchemaNode leaf) {
    Published published = PUBLISHED.getOrDefault(leaf.toString(), new Published("", false, "", ""));
    String kind = leaf.isKey() ? "key" : leaf.isLeafList() ? "leaf-list" : "leaf";

    assertThat(List.of(leaf.module(), kind, leaf.isConfig()))
        .as("%s", leaf)
        .isEqualTo(List.of(published.module(), published.kind(), published.config()));
    assertThat(describe(leaf.type()))
        .as("the type of %s", leaf)
        .isEqualTo(describe(published.type()));
  }

  /** A type as a set of its built-in types, labels and qualified identities. */
  private static Set<String> describe(LeafType type) {
    Set<String> parts = new HashSet<>();
    if (type instanceof LeafType.Union union) {
      union.members().forEach(member -> parts.addAll(describe(member)));
    } else if (type instanceof LeafType.Labelled labelled) {
      for (Value value : labelled.values().values()) {
        parts.add(
            value instanceof Value.Identity it ? it.module() + ":" + it.name() : value.text());
      }
    } else {
      parts.add(
          type instanceof LeafType.Text ? "string" : type.toString().replaceFirst(" from .*", ""));
    }
    return parts;
  }

  private static Set<String> describe(String published) {
    Set<String> parts = new HashSet<>();
    MEMBER
        .matcher(published.replaceAll("leafref->|union\\(", ""))
        .results()
        .forEach(
            member -> {
              switch (member.group(1)) {
                case "enumeration" -> parts.addAll(List.of(member.group(2).split(",", -1)));
                case "identityref" -> addDerived(member.group(2), parts);
                default -> parts.add(member.group(1));
              }
            });
    return parts;
  }

  private static void addDerived(String base, Set<String> found) {
    for (String identity : DERIVED.getOrDefault(base, Set.of())) {
      if (found.add(identity)) {
        addDerived(identity, found);
      }
    }
  }

  private static void readIdentities(String file, String text) {
    String module =
        BELONGS_TO.matcher(text).results().findFirst().map(it -> it.group(1)).orElse(file);
    Map<String, String> imports = new HashMap<>();
    IMPORT.matcher(text).results().forEach(it -> imports.put(it.group(2), it.group(1)));
    for (MatchResult identity : IDENTITY.matcher(text).results().toList()) {
      for (MatchResult base : BASE.matcher(identity.group(2)).results().toList()) {
        String qualified = imports.getOrDefault(base.group(1), module) + ":" + base.group(2);
        DERIVED
            .computeIfAbsent(qualified, it -> new HashSet<>())
            .add(module + ":" + identity.group(1));
      }
    }
  }
}
