package io.mibridge.mapping.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The compiler against published files, and against libsmi's reading of them. */
class PublishedModulesTest {
  @Test
  void everyNameAndOidAgreesWithLibsmi() throws IOException, InterruptedException {
    Path mibs = Outside.shared("mibs");
    Compiled all = Compiled.load(mibs);
    int compared = 0;
    for (String line : Files.readAllLines(mibs.resolve("INDEX.tsv"))) {
      String[] fields = line.split("\t", -1);
      Path file = mibs.resolve(fields[0]);
      if (!Files.exists(file)) {
        continue;
      }
      // The vendors' ISIS-MIBs lose to the RFC's, so each is loaded alone.
      Compiled ours = fields[0].startsWith("vendor/isis-draft") ? Compiled.load(file) : all;
      List<MibObject> objects = ours.module(fields[4]).objects();
      List<String[]> theirs = smidump(mibs, file);
      List<String> missing = new ArrayList<>(theirs.stream().map(f -> f[1] + " " + f[3]).toList());
      missing.removeAll(
          new HashSet<>(objects.stream().map(o -> o.name() + " " + o.oid()).toList()));
      assertThat(missing).as("what libsmi finds in %s and we do not", file).isEmpty();
      if (fields[7].equals("0")) {
        // Where smilint has no complaint, libsmi is also complete, and right about kinds.
        assertThat(objects.stream().map(o -> o.name() + " " + o.kind()).sorted())
            .as(file.toString())
            .isEqualTo(theirs.stream().map(f -> f[1] + " " + kind(f[2])).sorted().toList());
      }
      objects.forEach(MibFuzzer::check);
      compared += theirs.size();
    }
    assertThat(compared).isGreaterThan(40_000);
  }

  private static Kind kind(String libsmi) {
    return List.of("group", "compliance", "capabilities", "<unknown>").contains(libsmi)
        ? Kind.NODE
        : Kind.valueOf(libsmi.toUpperCase(Locale.ROOT));
  }

  /** Module, name, kind and OID of each identifier that has an OID. */
  private static List<String[]> smidump(Path mibs, Path file)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(
                Outside.program("smidump").toString(),
                "-c/dev/null",
                "-k",
                "-fidentifiers",
                file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("SMIPATH", mibs.resolve("ietf") + ":" + mibs.resolve("vendor"));
    Process process = command.start();
    String output =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
    process.waitFor();
    return output
        .lines()
        .map(line -> line.split(" +", -1))
        .filter(f -> f.length == 4 && !f[0].equals("#") && f[3].matches("[0-9.]+"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "rsvp-mib-rfc2206.txt, RSVP-MIB, RSVP-MIB",
    "isis-mib-draft-2000.txt, ISIS-MIB, ISIS-DRAFT-2000-MIB"
  })
  void aDocumentLoadsAsTheModuleThatWasCutFromIt(String document, String name, String builtIn) {
    MibModule module = Compiled.load(Outside.shared("documents/" + document)).module(name);

    assertThat(outline(module)).containsExactlyElementsOf(outline(Mibs.builtIn().module(builtIn)));
  }

  @Test
  void theBgpDraftLoadsThroughItsPageBreaks() {
    Compiled draft = Compiled.load(Outside.shared("documents/bgp4-mib-draft-02.txt"));

    assertThat(draft.object("BGP4-MIB::bgpEstablished").oid()).hasToString("1.3.6.1.2.1.15.0.1");
    assertThat(draft.module("BGP4-MIB").objects())
        .filteredOn(object -> object.syntax() != null)
        .extracting(MibObject::name)
        .containsExactlyElementsOf(
            Mibs.builtIn().module("BGP4-MIB").objects().stream()
                .filter(object -> object.syntax() != null)
                .map(MibObject::name)
                .toList());
    assertThat(draft.warnings()).isEmpty();
  }

  @Test
  void theTeDraftLacksOnlyItsRoot(@TempDir Path dir) throws IOException {
    Path document = Outside.shared("documents/te-mib-draft-03.txt");
    Compiled asItIs = Compiled.load(document);
    asItIs.module("TE-MIB");
    assertThat(asItIs.warnings().get(0))
        .isEqualTo("87: teMIB is left out: yyy is neither defined nor imported");

    Compiled.write(
        dir.resolve("te"),
        Files.readString(document).replaceFirst("mib-2\\s+yyy", "1 3 6 1 4 1 32473 3"));
    assertThat(outline(Compiled.load(dir).module("TE-MIB")))
        .containsExactlyElementsOf(outline(Mibs.builtIn().module("TE-DRAFT-03-MIB")));
  }

  @Test
  void aWholeModuleWinsOverTheBuiltInPartOfIt() {
    Compiled whole = Compiled.load(Outside.shared("mibs/vendor"), Outside.shared("mibs/ietf"));
    Compiled forMappings = new Compiled(whole.catalog().forMappings(), whole.problems());

    assertThat(Mibs.builtIn().module("TIMETRA-VRTR-MIB").object("vRtrStatTable")).isNull();
    assertThat(forMappings.names("TIMETRA-VRTR-MIB")).contains("vRtrStatTable");
  }

  private static List<String> outline(MibModule module) {
    return module.objects().stream()
        .filter(object -> object.kind() != Kind.NODE)
        .map(
            o ->
                "%s %s %s %s %s %s"
                    .formatted(
                        o.name(),
                        o.oid(),
                        o.kind(),
                        o.access(),
                        o.syntax() == null ? "" : o.syntax().type() + " " + o.syntax().labels(),
                        o.index().stream().map(part -> part.object().name()).toList()))
        .toList();
  }
}
