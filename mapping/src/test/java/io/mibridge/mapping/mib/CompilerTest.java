package io.mibridge.mapping.mib;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.mib.MibObject.Access;
import io.mibridge.mapping.mib.MibObject.IndexPart;
import io.mibridge.mapping.mib.MibObject.Kind;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What correct modules compile to. */
class CompilerTest {
  @TempDir private Path dir;

  @Test
  void conventionsHandDownHintsRangesAndLabels() {
    Compiled t =
        Compiled.body(
            dir,
            """
            IMPORTS DisplayString, RowStatus FROM SNMPv2-TC;
            a OBJECT-TYPE SYNTAX Name (SIZE (0 | 4..'10'H)) MAX-ACCESS read-create ::= { t 1 }
            b OBJECT-TYPE SYNTAX RowStatus { active(1) } MAX-ACCESS read-only ::= { t 2 }
            c OBJECT-TYPE SYNTAX Unsigned32 (5..MAX) MAX-ACCESS accessible-for-notify ::= { t 3 }
            d OBJECT-TYPE SYNTAX Wide ACCESS write-only ::= { t 4 }
            Name ::= TEXTUAL-CONVENTION STATUS current SYNTAX DisplayString (SIZE (1..32))
            Wide ::= [APPLICATION 6] IMPLICIT INTEGER
            """);

    assertThat(t.warnings()).isEmpty();
    Syntax a = t.object("a").requireSyntax();
    assertThat(a.conventions()).containsExactly("Name", "DisplayString");
    assertThat(ValueText.isText(a)).isTrue();
    assertThat(a.ranges()).hasToString("[0, 4..16]");
    assertThat(t.object("b").requireSyntax().labels()).isEqualTo(Map.of(1L, "active"));
    assertThat(t.object("c").requireSyntax().ranges()).hasToString("[5..4294967295]");
    assertThat(t.object("d").requireSyntax().type()).isEqualTo(WireType.COUNTER64);
    assertThat(t.module("T").objects().subList(1, 5))
        .extracting(MibObject::access)
        .containsExactly(
            Access.READ_CREATE, Access.READ_ONLY, Access.NOTIFY_ONLY, Access.WRITE_ONLY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Integer32                    | -5              | -5
          INTEGER { up(1), down(2) }   | down            | down
          Counter64                    | 'ffffffffffffffff'H | 18446744073709551615
          OCTET STRING                 | 'C0210415'H     | c0:21:04:15
          OCTET STRING                 | '1'B            | 80
          OCTET STRING                 | ''H             | ``
          DisplayString                | "a -- b"        | a -- b
          IpAddress                    | 'c0000201'H     | 192.0.2.1
          IpAddress                    | 192.0.2.1       | 192.0.2.1
          OBJECT IDENTIFIER            | zeroDotZero     | 0.0
          OBJECT IDENTIFIER            | { t 7 }         | 1.3.6.1.4.1.32473.7
          BITS { p(0), q(1), r(9) }    | { p, r }        | p r
          BITS { p(0) }                | { }             | ``
          """)
  void defaults(String syntax, String clause, String expected) {
    MibObject a =
        Compiled.body(
                dir, "a OBJECT-TYPE SYNTAX %s DEFVAL { %s } ::= { t 1 }".formatted(syntax, clause))
            .object("a");

    assertThat(ValueText.format(a.requireSyntax(), a.defaultValue())).isEqualTo(expected);
  }

  @Test
  void rowsHaveColumnsAndIndexesAcrossModules() {
    Compiled t =
        Compiled.body(
            dir,
            """
            IMPORTS ifIndex, ifEntry FROM IF-MIB;
            aTable OBJECT-TYPE SYNTAX SEQUENCE OF A ::= { t 1 }
            aEntry OBJECT-TYPE SYNTAX A INDEX { ifIndex, IMPLIED aName } ::= { aTable 1 }
            A ::= SEQUENCE { aName OCTET STRING, aId OBJECT IDENTIFIER }
            aId OBJECT-TYPE SYNTAX OBJECT IDENTIFIER MAX-ACCESS read-only ::= { aEntry 10 }
            aName OBJECT-TYPE SYNTAX OCTET STRING MAX-ACCESS not-accessible ::= { aEntry 2 }
            bTable OBJECT-TYPE SYNTAX SEQUENCE OF B ::= { t 2 }
            bEntry OBJECT-TYPE SYNTAX B AUGMENTS { ifEntry } ::= { bTable 1 }
            bCount OBJECT-TYPE SYNTAX Counter32 MAX-ACCESS read-only ::= { bEntry 1 }
            n NOTIFICATION-TYPE OBJECTS { aId, ifIndex } ::= { t 0 1 }
            """);

    MibObject ifIndex = t.object("IF-MIB::ifIndex");
    assertThat(t.warnings()).isEmpty();
    assertThat(t.object("aTable").kind()).isEqualTo(Kind.TABLE);
    assertThat(t.object("aEntry").columns()).containsExactly(t.object("aName"), t.object("aId"));
    assertThat(t.object("aId").index())
        .containsExactly(new IndexPart(ifIndex, false), new IndexPart(t.object("aName"), true));
    assertThat(t.object("bEntry").augments()).isSameAs(t.object("IF-MIB::ifEntry"));
    assertThat(t.object("bCount").index()).containsExactly(new IndexPart(ifIndex, false));
    assertThat(t.object("n").objects()).containsExactly(t.object("aId"), ifIndex);
    assertThat(t.catalog().nearest(Oid.parse(Compiled.ROOT + ".2.1.1.7")))
        .isSameAs(t.object("bCount"));
  }

  @Test
  void smiV1NeedsNoneOfItsOldModules() {
    Compiled t =
        Compiled.body(
            dir,
            """
            IMPORTS enterprises, Counter FROM RFC1155-SMI  OBJECT-TYPE FROM RFC-1212
                    TRAP-TYPE FROM RFC-1215  ifIndex, DisplayString FROM RFC1213-MIB;
            aTable OBJECT-TYPE SYNTAX SEQUENCE OF A ACCESS not-accessible ::= { enterprises 32473 1 }
            aEntry OBJECT-TYPE SYNTAX A INDEX { INTEGER, NetworkAddress } ::= { aTable 1 }
            aName OBJECT-TYPE SYNTAX DisplayString ACCESS read-only ::= { aEntry 1 }
            down TRAP-TYPE ENTERPRISE t VARIABLES { ifIndex } DESCRIPTION "" ::= 3
            """);

    assertThat(t.warnings()).isEmpty();
    assertThat(t.object("down").oid()).hasToString(Compiled.ROOT + ".0.3");
    assertThat(t.object("down").objects()).containsExactly(t.object("IF-MIB::ifIndex"));
    assertThat(IndexCodec.decode(t.object("aName").index(), Oid.of(7, 1, 10, 0, 0, 1)))
        .containsExactly(
            SnmpValue.integer(7),
            new SnmpValue.Binary(WireType.IP_ADDRESS, Octets.hex("0a000001")));
  }

  @Test
  void conformanceAndMacroDefinitionsDefineNoObjects() {
    Compiled t =
        Compiled.body(
            dir,
            """
            OBJECT-TYPE MACRO ::= BEGIN TYPE NOTATION ::= "SYNTAX" type Access ::= "read-only" END
            c MODULE-COMPLIANCE STATUS current MODULE -- this module
              OBJECT a SYNTAX INTEGER { x(1) } WRITE-SYNTAX INTEGER MIN-ACCESS read-only
              MODULE IF-MIB MANDATORY-GROUPS { ifGeneralInformationGroup } ::= { t 2 }
            k AGENT-CAPABILITIES PRODUCT-RELEASE "1" SUPPORTS IF-MIB INCLUDES { g }
              VARIATION ifType SYNTAX INTEGER { y(2) } ACCESS read-only DEFVAL { y } ::= { t 3 }
            a OBJECT-TYPE SYNTAX INTEGER { x(1), z(3) } MAX-ACCESS read-write ::= { t 1 }
            """);

    assertThat(t.warnings()).isEmpty();
    assertThat(t.module("T").objects())
        .extracting(object -> object.name() + " " + object.kind())
        .containsExactly("t NODE", "a SCALAR", "c NODE", "k NODE");
    assertThat(t.object("a").requireSyntax().labels()).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "9511030500Z, 1995-11-03",
    "0203041200Z, 2002-03-04",
    "202012312359Z, 2020-12-31",
    "soon, ''"
  })
  void revision(String written, String expected) {
    Compiled t =
        Compiled.body(dir, "m MODULE-IDENTITY LAST-UPDATED \"" + written + "\" ::= { t 1 }");

    assertThat(t.module("T").revision()).isEqualTo(expected);
  }
}
