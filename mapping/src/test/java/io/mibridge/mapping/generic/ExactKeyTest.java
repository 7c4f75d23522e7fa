package io.mibridge.mapping.generic;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.convert.SyntaxDecoder;
import io.mibridge.mapping.expr.Decoder;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.mib.Syntax;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactKeyTest {
  private static final MibCatalog CATALOG = Mibs.builtIn();
  private static final List<Decoder> OF_EVERY_STRING_INDEX =
      CATALOG.moduleNames().stream()
          .flatMap(name -> CATALOG.module(name).objects().stream())
          .flatMap(object -> object.index().stream())
          .map(part -> part.object().requireSyntax())
          .filter(syntax -> syntax.type() == WireType.OCTET_STRING)
          .distinct()
          .map(ExactKeyTest::key)
          .toList();

  @Property(seed = "1", tries = 200)
  void anyOctetsComeBackFromTheirKey(@ForAll @Size(max = 20) byte[] bytes) {
    SnmpValue raw = SnmpValue.octets(Octets.of(bytes));

    assertThat(OF_EVERY_STRING_INDEX)
        .hasSizeGreaterThan(10)
        .allSatisfy(key -> assertThat(key.encode(key.decode(raw, ISO_8859_1))).isEqualTo(raw));
  }

  @ParameterizedTest
  @CsvSource({
    "626c7565, blue",
    "626c756500, 0x626c756500",
    "e9, 0xe9",
    "c3a9, é",
    "2a, 0x2a",
    "30783431, 0x30783431"
  })
  void textStaysTextUnlessThatWouldNameAnotherRow(String octets, String shown) {
    Syntax name =
        CATALOG.module("MPLS-L3VPN-STD-MIB").object("mplsL3VpnVrfDescription").requireSyntax();

    assertThat(key(name).decode(SnmpValue.octets(Octets.hex(octets)), ISO_8859_1).text())
        .isEqualTo(shown);
  }

  private static Decoder key(Syntax syntax) {
    return ExactKey.of(syntax, SyntaxDecoder.of(syntax));
  }
}
