package io.mibridge.mapping.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.smi.WireType;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real files get wrong. */
class SloppyModulesTest {
  private static final String NEXT =
      "\nnext OBJECT-TYPE SYNTAX Gauge32 MAX-ACCESS read-only DESCRIPTION \"x\" ::= { t 9 }";

  @TempDir private Path dir;

  static Stream<String> forgiven() {
    return Stream.of(
        "-----\n------\n-------\na OBJECT-TYPE SYNTAX INTEGER ::= { t 1 }",
        "-- a rule -- and more prose -- b\na OBJECT-TYPE SYNTAX INTEGER ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER -- closed -- ::= { t 1 }",
        "-- -- b OBJECT IDENTIFIER ::= { t 2 }\na OBJECT-TYPE SYNTAX INTEGER ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER DESCRIPTION \"the \"best\" one\" ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER DESCRIPTION \"a 5\" disk\"\n ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER DESCRIPTION \"never closed\n ::= { t 1 }",
        "a OBJECT-TYPE DESCRIPTION \"see\n SYNTAX and\n DESCRIPTION\"\n SYNTAX INTEGER ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER DESCRIPTION \"b OBJECT-TYPE\n ::= { t 2 }\nEND\" ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER { x(1) STATUS current ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER (1..many) ::= { t 1 };",
        "a OBJECT-TYPE SYNTAX integer ::= { T.t, 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER ::= { 1.3.6.1.4.1.32473.1 }",
        "a\u00a0OBJECT-TYPE\fSYNTAX INTEGER :: = { t 1 }\u001a",
        "a SYNTAX INTEGER ::= { t 1 }",
        "END\na OBJECT-TYPE SYNTAX INTEGER ::= { t 1 }",
        "IMPORTS Integer32, FROM SNMPv2-SMI; OBJECT-TYPE MODULE-IDENTITY FROM SNMPv2-SMI\n"
            + "a OBJECT-TYPE SYNTAX INTEGER ::= { t 1 }",
        "IMPORTS TruthValue FROM IF-MIB;\na OBJECT-TYPE SYNTAX TruthValue ::= { t 1 }",
        "a OBJECT-TYPE SYNTAX INTEGER ::= { t 1 }\na OBJECT-TYPE SYNTAX Gauge32 ::= { t 1 }");
  }

  @ParameterizedTest
  @MethodSource("forgiven")
  void costsNothing(String text) {
    Compiled t = Compiled.body(dir, text + NEXT);

    assertThat(t.names("T")).containsExactly("t", "a", "next");
    assertThat(t.object("a").oid()).hasToString(Compiled.ROOT + ".1");
    assertThat(t.object("a").requireSyntax().type()).isEqualTo(WireType.INTEGER);
    assertThat(t.object("next").kind()).isEqualTo(Kind.SCALAR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a OBJECT-TYPE SYNTAX INTEGER               | expected '::=' and its OID
          a OBJECT IDENTIFIER ::= { nowhere 1 }      | nowhere is neither defined nor imported
          a OBJECT IDENTIFIER ::= { t xxx }          | xxx is neither defined nor imported
          a OBJECT IDENTIFIER ::= { t 4294967296 }   | expected a number from 0 to 4294967295
          a OBJECT IDENTIFIER ::= { a 1 }            | its OID leads back to a
          a OBJECT IDENTIFIER ::= { }                | its OID is empty
          a TRAP-TYPE ::= 1                          | it has no ENTERPRISE
          """)
  void costsOnlyTheDefinitionAndWhatIsUnderIt(String text, String reason) {
    Compiled t = Compiled.body(dir, text + "\nunder OBJECT IDENTIFIER ::= { a 1 }" + NEXT);

    assertThat(t.names("T")).containsExactly("t", "next");
    assertThat(t.warnings().get(0)).startsWith("2: a is left out: " + reason);
    assertThat(t.problems().get(0).file()).endsWith("t.mib");
  }

  @Test
  void labelsSurviveOddSpellingAndCommas() {
    Compiled t =
        Compiled.body(
            dir,
            """
            3com_x OBJECT-TYPE SYNTAX INTEGER { ,Up_1(1) down(2),, 10/100(3), -- c -- neg(-4),
              down(5), other(2), } MAX-ACCESS read-only ::= { t 1 }
            """);

    assertThat(t.object("3com_x").requireSyntax().labels())
        .hasToString("{-4=neg, 1=Up_1, 2=down, 3=10/100, 5=down-5}");
  }

  @Test
  void aMissingModuleIsNamedWithWhoNeedsItAndCostsOnlyItsUsers() {
    Compiled t =
        Compiled.body(
            dir,
            """
            IMPORTS Gone, goneIndex FROM GONE-MIB;
            a OBJECT-TYPE SYNTAX Gone MAX-ACCESS read-only ::= { t 1 }
            bTable OBJECT-TYPE SYNTAX SEQUENCE OF B ::= { t 2 }
            bEntry OBJECT-TYPE SYNTAX B INDEX { goneIndex } ::= { bTable 1 }
            b OBJECT-TYPE SYNTAX INTEGER MAX-ACCESS read-only ::= { bEntry 1 }
            """
                + NEXT);

    assertThat(t.warnings())
        .containsExactlyInAnyOrder(
            "2: the module GONE-MIB is missing; T needs it for Gone, goneIndex",
            "3: a is not served: Gone comes from the missing module GONE-MIB",
            "5: the table of bEntry is not served: goneIndex comes from the missing module GONE-MIB");
    assertThat(t.module("T").objects())
        .filteredOn(object -> object.kind() != Kind.NODE)
        .containsExactly(t.object("next"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "B"})
  void importCyclesResolveFromEitherEnd(String first) {
    Compiled.write(
        dir.resolve("both"),
        """
        A DEFINITIONS ::= BEGIN IMPORTS b, Small FROM B;
        a OBJECT IDENTIFIER ::= { iso 3 } x OBJECT-TYPE SYNTAX Small ACCESS read-only ::= { b 1 } END
        B DEFINITIONS ::= BEGIN IMPORTS a, x FROM A; Small ::= INTEGER (1..3)
        b OBJECT IDENTIFIER ::= { a 2 } n NOTIFICATION-TYPE OBJECTS { x } ::= { b 0 1 } END
        """);
    Compiled both = Compiled.load(dir);
    both.module(first);

    assertThat(both.object("A::x").oid()).hasToString("1.3.2.1");
    assertThat(both.object("B::n").objects()).containsExactly(both.object("A::x"));
    assertThat(both.warnings()).isEmpty();
  }

  @Test
  void aNameIsFollowedThroughAModuleThatOnlyImportsIt() {
    Compiled.write(dir.resolve("a"), "A DEFINITIONS ::= BEGIN Small ::= Gauge32 END");
    Compiled.write(dir.resolve("b"), "B DEFINITIONS ::= BEGIN IMPORTS Small FROM A; END");
    Compiled t =
        Compiled.body(
            dir, "IMPORTS Small FROM B;\nx OBJECT-TYPE SYNTAX Small ACCESS read-only ::= { t 1 }");

    assertThat(t.object("x").requireSyntax().type()).isEqualTo(WireType.GAUGE32);
    assertThat(t.warnings()).containsExactly("2: Small is not defined in B; using the one in A");
  }

  @Test
  void tablesThatRepeatAColumnNameEachUseTheirOwn() {
    Compiled t =
        Compiled.body(
            dir,
            """
            aTable OBJECT-TYPE SYNTAX SEQUENCE OF A ::= { t 1 }
            aEntry OBJECT-TYPE SYNTAX A INDEX { id } ::= { aTable 1 }
            id OBJECT-TYPE SYNTAX INTEGER ACCESS read-only ::= { aEntry 1 }
            bTable OBJECT-TYPE SYNTAX SEQUENCE OF B ::= { t 2 }
            bEntry OBJECT-TYPE SYNTAX B INDEX { id } ::= { bTable 1 }
            id OBJECT-TYPE SYNTAX IpAddress ACCESS read-only ::= { bEntry 1 }
            """);

    assertThat(t.object("bEntry").index().get(0).object())
        .isSameAs(t.object("bEntry").columns().get(0));
    assertThat(t.warnings()).containsExactly("7: id is defined twice");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1.mib", "v2.mib", "reflowed.mib"})
  void damagedFilesStillGiveAConsistentCatalog(String seed) throws IOException {
    String text = Files.readString(Path.of("src/test/resources/fuzz/MibFuzzer", seed));
    Random random = new Random(1);
    for (int i = 0; i < 300; i++) {
      StringBuilder damaged = new StringBuilder(text);
      for (int edits = random.nextInt(4); edits >= 0; edits--) {
        int at = random.nextInt(damaged.length());
        int from = random.nextInt(text.length() - 30);
        damaged.replace(
            at, at + random.nextInt(20), text.substring(from, from + random.nextInt(30)));
      }
      MibFuzzer.fuzzerTestOneInput(damaged.toString().getBytes(StandardCharsets.UTF_8));
    }
  }
}
