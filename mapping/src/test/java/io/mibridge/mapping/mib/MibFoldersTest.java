package io.mibridge.mapping.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.parser.Limits;
import io.mibridge.mapping.smi.Oid;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How modules are found, chosen and refused. */
class MibFoldersTest {
  @TempDir private Path dir;

  private static String module(String name, String year, int arc) {
    return "%s DEFINITIONS ::= BEGIN\nm MODULE-IDENTITY LAST-UPDATED \"%s01010000Z\" ::= { iso %d }\nEND\n"
        .formatted(name, year, arc);
  }

  @Test
  void aTerminalsColourCodesAreNoPartOfAName() throws IOException {
    Files.writeString(
        dir.resolve("a"), module("A", "2001", 1).replace("\nm ", "\n\033[32mm\033[0m "));

    assertThat(Compiled.load(dir).object("A::m").oid()).isEqualTo(Oid.of(1, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "UTF-32", "ISO-8859-1"})
  void findsModulesByDeclaredNameInAnyEncoding(String charset) throws IOException {
    String text = "-- caf\u00e9\n" + module("A", "2001", 1) + module("B", "2001", 2);
    Files.createDirectories(dir.resolve("deep"));
    Files.writeString(
        dir.resolve("deep/x.TXT"), text.replace('\n', '\r'), Charset.forName(charset));

    Compiled found = Compiled.load(dir);

    assertThat(found.object("A::m").oid()).isEqualTo(Oid.of(1, 1));
    assertThat(found.object("B::m").oid()).isEqualTo(Oid.of(1, 2));
    assertThat(found.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFA DEFINITIONS::=BEGIN",
        "A { iso org(3) } DEFINITIONS IMPLICIT TAGS ::= BEGIN",
        "A -- the name\n-- more\nDEFINITIONS -- next\n::= BEGIN",
        "A\nFORCE-INCLUDE <a.h>\nFORCE-INCLUDE \"b.h\"\nDEFINITIONS ::= BEGIN",
        "-- OLD DEFINITIONS ::= BEGIN\nA DEFINITIONS ::= BEGIN"
      })
  void readsHeaders(String header) {
    Compiled.write(dir.resolve("f"), header + "\nx OBJECT IDENTIFIER ::= { iso 3 } END");

    assertThat(MibFolders.scan(List.of(dir), problem -> {})).containsOnlyKeys("A");
    assertThat(Compiled.load(dir).names("A")).containsExactly("x");
  }

  @Test
  void skipsWhatIsNoMibWithOneLineEach() throws IOException {
    Compiled.write(dir.resolve("README"), "Put MIB DEFINITIONS here.");
    Compiled.write(dir.resolve("a.zip"), "PK\3\4" + module("A", "2001", 1));
    Compiled.write(dir.resolve("page.mib"), "\n<!DOCTYPE html><pre>" + module("B", "2001", 1));
    Compiled.write(dir.resolve("empty"), "");
    Compiled.write(dir.resolve(".git/HEAD"), "ref");
    Files.createSymbolicLink(dir.resolve("loop"), dir);
    try (RandomAccessFile huge = new RandomAccessFile(dir.resolve("huge").toFile(), "rw")) {
      huge.setLength(Limits.FILE_BYTES + 1L);
    }

    Compiled found = Compiled.load(dir, dir.resolve("absent"));

    assertThat(found.catalog().moduleNames()).isEqualTo(Mibs.builtIn().moduleNames());
    assertThat(found.problems())
        .extracting(p -> Path.of(p.file()).getFileName() + " " + p.message())
        .containsExactlyInAnyOrder(
            "README skipped: it is not a MIB: 'NAME DEFINITIONS ::= BEGIN' is missing",
            "empty skipped: it is not a MIB: 'NAME DEFINITIONS ::= BEGIN' is missing",
            "a.zip skipped: it is an archive or a PDF, not a MIB",
            "page.mib skipped: it is a web page or XML, not a MIB",
            "huge skipped: it is larger than the limit of 32 MiB",
            "absent skipped: it does not exist");
  }

  @Test
  void parsesOnlyWhatIsAskedFor() {
    Compiled.write(dir.resolve("a"), module("A", "2001", 1));
    Compiled.write(dir.resolve("b"), "B DEFINITIONS ::= BEGIN x OBJECT IDENTIFIER END");
    Compiled found = Compiled.load(dir);

    found.module("A");
    assertThat(found.warnings()).isEmpty();
    found.catalog().module("B");
    assertThat(found.warnings()).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"ab", "ba"})
  void theNewestCopyWinsWhereverItLies(String order) {
    Path first = dir.resolve(order.substring(0, 1));
    Path second = dir.resolve(order.substring(1));
    Compiled.write(first.resolve("m"), module("A", "2001", 1));
    Compiled.write(second.resolve("m"), module("A", "2005", 2));

    for (Compiled found : List.of(Compiled.load(first, second), Compiled.load(second, first))) {
      assertThat(found.object("A::m").oid()).isEqualTo(Oid.of(1, 2));
      assertThat(found.warnings()).singleElement().asString().contains(second + "/m is preferred");
    }
  }

  @Test
  void aTieIsBrokenByContentAndNotByPlace() {
    Compiled.write(dir.resolve("one/a"), module("A", "2001", 1));
    Compiled.write(dir.resolve("one/b"), module("A", "2001", 2));
    Compiled.write(dir.resolve("two/a"), module("A", "2001", 2));
    Compiled.write(dir.resolve("two/b"), module("A", "2001", 1));

    assertThat(Compiled.load(dir.resolve("one")).object("A::m").oid())
        .isEqualTo(Compiled.load(dir.resolve("two")).object("A::m").oid());
  }

  @Test
  void aUsersCopyReplacesTheBuiltInOneButCannotBreakMappings() {
    Compiled.write(
        dir.resolve("f"),
        "IF-MIB DEFINITIONS ::= BEGIN ifIndex OBJECT-TYPE SYNTAX IpAddress ::= { iso 9 } END");
    Compiled found = Compiled.load(dir);
    Compiled forMappings = new Compiled(found.catalog().forMappings(), found.problems());

    assertThat(found.names("IF-MIB")).containsExactly("ifIndex");
    assertThat(forMappings.names("IF-MIB")).contains("ifHCInOctets");
    assertThat(found.object("RSVP-MIB::rsvpIfEntry").index().get(0).object().oid())
        .hasToString("1.3.6.1.2.1.2.2.1.1");
  }

  @Test
  void aUsersCopyOfWhichNothingCompilesYieldsToTheBuiltInOne() {
    Compiled.write(
        dir.resolve("f"), "IF-MIB DEFINITIONS ::= BEGIN x OBJECT IDENTIFIER ::= { y 1 } END");
    Compiled found = Compiled.load(dir);

    assertThat(found.names("IF-MIB")).contains("ifHCInOctets");
    assertThat(found.warnings())
        .last()
        .asString()
        .contains("the built-in module of that name is used");
  }

  @Test
  void namesTheLimitThatADefinitionIsPast() {
    Compiled t =
        Compiled.body(
            dir,
            String.join(
                "\n",
                "long OBJECT IDENTIFIER ::= { t" + " 1".repeat(122) + " }",
                "longest OBJECT IDENTIFIER ::= { t" + " 1".repeat(121) + " }",
                "Deep ::= INTEGER " + "(".repeat(100_000),
                "x".repeat(257) + " OBJECT IDENTIFIER ::= { t 2 }"));

    assertThat(t.names("T")).containsExactly("t", "longest");
    assertThat(t.warnings())
        .contains(
            "2: long is left out: its OID is longer than the limit of 128 arcs",
            "4: Deep is left out: brackets nest deeper than the limit of 32",
            "5: a word is longer than the limit of 256 characters");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void longChainsCostOnlyWhatIsPastTheLimit(boolean forward) {
    int count = 2000;
    String chain =
        IntStream.rangeClosed(1, count)
            .map(i -> forward ? i : count + 1 - i)
            .mapToObj(
                i ->
                    "n%d OBJECT IDENTIFIER ::= { n%d 1 } C%d ::= C%d".formatted(i, i - 1, i, i - 1))
            .collect(Collectors.joining("\n"));
    Compiled t = Compiled.body(dir, "n0 OBJECT IDENTIFIER ::= { t 1 } C0 ::= INTEGER\n" + chain);

    assertThat(t.names("T")).last().isEqualTo("n120");
    assertThat(t.warnings())
        .anyMatch(w -> w.endsWith("chain longer than the limit of 160 definitions"));
    assertThat(t.warnings()).hasSize(Limits.WARNINGS_A_MODULE + 1);
  }

  @Test
  void refusesAModuleOfTooManyTokens() {
    Compiled t = Compiled.body(dir, ",".repeat(Limits.TOKENS));

    assertThat(t.catalog().module("T")).isNull();
    assertThat(t.warnings())
        .containsExactly("2: T is refused: it is longer than the limit of 1000000 tokens");
  }
}
