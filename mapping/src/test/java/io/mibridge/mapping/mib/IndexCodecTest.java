package io.mibridge.mapping.mib;

import static io.mibridge.mapping.mib.Compiled.builtIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mibridge.mapping.mib.MibObject.IndexPart;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexCodecTest {
  @ParameterizedTest
  @CsvSource({
    "IF-MIB::ifEntry, ''",
    "IF-MIB::ifEntry, 1.2",
    "BGP4-MIB::bgpPeerEntry, 10.0.0",
    "BGP4-MIB::bgpPeerEntry, 10.0.0.256",
    "IP-MIB::ipAddressEntry, 1.4294967295.10.0.0.1"
  })
  void refusesWhatIsNotWhollyAnIndex(String row, String index) {
    assertThat(IndexCodec.decode(builtIn(row).index(), Oid.parse(index))).isNull();
    assertThat(IndexCodec.decodeLenient(builtIn(row).index(), Oid.parse(index))).isNull();
  }

  @Test
  void integersOutsideTheirRangeStillDecode() {
    List<IndexPart> parts = builtIn("IF-MIB::ifStackEntry").index();

    assertThat(IndexCodec.decode(parts, Oid.parse("0.4294967295")))
        .containsExactly(SnmpValue.integer(0), SnmpValue.integer(4_294_967_295L));
  }

  @ParameterizedTest
  @CsvSource({
    "ISIS-MIB::isisRouterEntry, 6.0.0.0.0.0.2.2, 0.0.0.0.0.2.2, '[0, 7, 8]'",
    "BGP4-V2-MIB-JUNIPER::jnxBgpM2PeerEntry, 0.1.10.0.0.1.1.10.0.0.2, 0.1.4.10.0.0.1.1.4.10.0.0.2, '[0, 1, 2, 6, 7, 11]'",
    // Strictly, this reads as the address 1.2.3.1 and then one of type 9 and length 2.
    "BGP4-V2-MIB-JUNIPER::jnxBgpM2PeerEntry, 0.1.4.1.2.3.1.1.2.5.6, 0.1.4.4.1.2.3.1.4.1.2.5.6, '[0, 1, 2, 6, 7, 11]'"
  })
  void repairsRealAgentsFaults(String row, String sent, String meant, String bounds) {
    List<IndexPart> parts = builtIn(row).index();

    IndexCodec.Decoded decoded = IndexCodec.decodeLenient(parts, Oid.parse(sent));

    assertThat(decoded.repaired()).isTrue();
    assertThat(decoded.bounds()).hasToString(bounds);
    assertThat(IndexCodec.encode(parts, decoded.values())).hasToString(meant);
    assertThat(IndexCodec.decodeLenient(parts, Oid.parse(meant)).repaired()).isFalse();
  }

  @Test
  void leavesArcsOverOnlyWhenAsked() {
    List<IndexPart> parts = builtIn("BGP4-MIB::bgpPeerEntry").index();

    assertThat(IndexCodec.decodeLenient(parts, Oid.parse("10.0.0.1.1"))).isNull();
    assertThat(IndexCodec.decodeLenient(parts, Oid.parse("10.0.0.1.1"), true).end(0)).isEqualTo(4);
  }

  @Test
  void readsEveryAddressOfTheOcnosRecording() throws IOException {
    MibObject column = builtIn("IP-MIB::ipAddressIfIndex");

    assertThat(
            Files.readAllLines(
                Outside.shared("walks/librenms-ocnos_s9600-32x.snmprec"),
                StandardCharsets.ISO_8859_1))
        .filteredOn(line -> line.startsWith(column.oid() + "."))
        .map(
            line ->
                OidNames.format(Mibs.builtIn(), Oid.parse(line.substring(0, line.indexOf('|')))))
        .hasSize(10)
        .allMatch(name -> name.contains("[ipAddressAddrType=ipv6]"))
        .anyMatch(name -> name.endsWith("[ipAddressAddr=fe80::eac5:7aff:fe9d:4c31]"));
  }

  @Test
  void encodesPrefixesAndNamesWhatCannotBeAnIndex() {
    List<IndexPart> parts = builtIn("ISIS-MIB::isisRouterEntry").index();

    assertThat(IndexCodec.encode(parts, List.of(SnmpValue.text("abcdef"))))
        .hasToString("97.98.99.100.101.102");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IndexCodec.encode(parts, List.of(SnmpValue.text("ab"))))
        .withMessage("the index isisRouterSysID must have 6 octets, not 2");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                IndexCodec.encode(parts, List.of(SnmpValue.text("abcdef"), SnmpValue.integer(-1))))
        .withMessage("the index isisRouterLevel must be from 0 to 4294967295");
  }
}
