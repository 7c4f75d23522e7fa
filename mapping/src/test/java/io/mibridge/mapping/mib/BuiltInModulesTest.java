package io.mibridge.mapping.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.CompiledModule.Definition;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BuiltInModulesTest {
  private static final String REGENERATE =
      "mvn -pl mapping -am test -Dtest='BuiltInModulesTest#areWhat*' -Dregenerate";

  @Test
  void areWhatTheCompilerMakesOfThePublishedFiles() throws IOException {
    Path resources =
        Outside.projectRoot().resolve("mapping/src/main/resources/io/mibridge/mapping/mib");
    Library library =
        new Library(
            MibFolders.scan(
                List.of(
                    Outside.shared("mibs"), Outside.projectRoot().resolve("mapping/src/main/mibs")),
                problem -> {}),
            new BuiltInModules(List.of()),
            problem -> {});
    for (String name : BuiltInModules.SHIPPED.names()) {
      CompiledModule whole = Objects.requireNonNull(library.fromFiles(name), name);
      String text = ModuleFormat.write(cut(whole, BuiltInModules.SHIPPED.subtrees(name)));
      Path file = resources.resolve(BuiltInModules.resource(name));
      if (System.getProperty("regenerate") != null) {
        Files.writeString(file, text);
      }
      assertThat(Files.exists(file) && Files.readString(file).equals(text))
          .withFailMessage("%s is stale; run: %s", file, REGENERATE)
          .isTrue();
      assertThat(ModuleFormat.write(ModuleFormat.read(text))).isEqualTo(text);
    }
    try (Stream<Path> files = Files.list(resources.resolve("modules"))) {
      assertThat(files).hasSameSizeAs(BuiltInModules.SHIPPED.names());
    }
  }

  @Test
  void allLinkWithNoOtherFiles() {
    for (String name : Mibs.builtIn().moduleNames()) {
      for (Definition definition : BuiltInModules.SHIPPED.module(name).definitions()) {
        MibObject object = Compiled.builtIn(name + "::" + definition.name());
        MibFuzzer.check(object);
        assertThat(object.objects()).as(object.name()).hasSameSizeAs(definition.objects());
        assertThat(object.augments() == null)
            .as(object.name())
            .isEqualTo(definition.augments() == null);
      }
    }
  }

  @Test
  void bgpHasItsNotificationsUnderBothArcs() {
    assertThat(Mibs.builtIn().module("BGP4-MIB").objects())
        .filteredOn(object -> object.kind() == MibObject.Kind.NOTIFICATION)
        .extracting(object -> object.oid().suffix(7).toString())
        .containsExactly("0.1", "0.2", "7.1", "7.2");
  }

  @Test
  void theTeDraftLiesUnderItsStandInRoot() {
    assertThat(Mibs.rootOf(Mibs.builtIn().module("TE-DRAFT-03-MIB")))
        .hasToString("1.3.6.1.4.1.32473.3");
  }

  /** Keeps the types, the named subtrees and the nodes above them. */
  private static CompiledModule cut(CompiledModule module, List<String> subtrees) {
    Scope scope = new CompiledScope(module);
    List<Oid> roots =
        subtrees.stream().map(name -> Objects.requireNonNull(scope.oid(name), name)).toList();
    List<Definition> kept =
        module.definitions().stream()
            .filter(
                d ->
                    roots.isEmpty()
                        || roots.stream()
                            .anyMatch(r -> d.oid().startsWith(r) || r.startsWith(d.oid())))
            .toList();
    return new CompiledModule(module.name(), module.revision(), module.types(), kept);
  }
}
