package io.mibridge.mapping.mib;

import static io.mibridge.mapping.mib.Compiled.builtIn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValueTextTest {
  private static SnmpValue octets(String hex) {
    return SnmpValue.octets(Octets.hex(hex));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          255a                             | 48656c6c6f             | Hello
          1x:                              | 000c29ff               | 00:0c:29:ff
          1d.1d.1d.1d/2d                   | 0a00000100a1           | 10.0.0.1/161
          2d-1d-1d,1d:1d:1d.1d,1a1d:1d     | 07c8051a0d1e0f002d0400 | 1992-5-26,13:30:15.0,-4:0
          *1x:/1x:                         | 02aabbccddee           | aa:bb/cc:dd:ee
          0a[2x:2x]0a:2d                   | 2001db8000a1           | [2001:db80]:161
          1o                               | ff                     | 377
          2d:8t                            | 0001c3a9               | 1:é
          2x.                              | 0102ff                 | 0102.ff
          ''                               | 41424344               | 41:42:43:44
          nonsense                         | 4142                   | 41:42
          4d                               | 01ff                   | 01:ff
          4d                               | 12                     | 0x12
          """)
  void stringHints(String hint, String hex, String text) {
    Syntax syntax = Types.plain(WireType.OCTET_STRING).withDisplayHint(hint);

    assertThat(ValueText.format(syntax, octets(hex))).isEqualTo(text);
    assertThat(ValueText.parse(syntax, text)).isEqualTo(octets(hex));
  }

  @ParameterizedTest
  @CsvSource({
    "d-2, 1234, 12.34",
    "d-2, -5, -0.05",
    "x, 255, ff",
    "o, 8, 10",
    "b, 5, 101",
    "d, -1, -1",
    "255a, 7, 7"
  })
  void numberHints(String hint, long value, String text) {
    Syntax syntax = Types.plain(WireType.INTEGER).withDisplayHint(hint);

    assertThat(ValueText.format(syntax, SnmpValue.integer(value))).isEqualTo(text);
    assertThat(ValueText.parse(syntax, text)).isEqualTo(SnmpValue.integer(value));
  }

  @ParameterizedTest
  @CsvSource({
    "RSVP-MIB::rsvpSessionDestAddr, , 41424344, 65.66.67.68",
    "RSVP-MIB::rsvpNbrAddress, , 20010db8000000000001000000000001, 2001:db8::1:0:0:1",
    "RSVP-MIB::rsvpNbrAddress, , 20010db8000000010001000100010001, 2001:db8:0:1:1:1:1:1",
    "RSVP-MIB::rsvpNbrAddress, , 00000000000000000000ffffc0000201, ::ffff:192.0.2.1",
    "RSVP-MIB::rsvpNbrAddress, , 0102030405060708, 0x0102030405060708",
    "RSVP-MIB::rsvpSessionPort, , 1388, 5000",
    "RSVP-MIB::rsvpSessionPort, , 00010000, 65536",
    "RSVP-MIB::rsvpSessionPort, , '', ''",
    "ISIS-MIB::isisSysID, , 000000000001, 0000.0000.0001",
    "ISIS-MIB::isisLSPID, , 1921680000010200, 1921.6800.0001.02-00",
    "ISIS-MIB::isisAreaAddr, , 490001, 49.0001",
    "ISIS-MIB::isisISAdjNeighSNPAAddress, , 020000000001, 02:00:00:00:00:01",
    "ISIS-DRAFT-2000-MIB::isisISAdjNeighSysID, , 000000000002, 0000.0000.0002",
    "ISIS-DRAFT-2000-MIB::isisCircL1DesIS, , 00000000000201, 0000.0000.0002.01",
    "ISIS-DRAFT-2000-MIB::isisManAreaAddr, , 49000102, 49.0001.02",
    "CISCO-IETF-ISIS-MIB::ciiSysID, , 000000000003, 0000.0000.0003",
    "HOST-RESOURCES-MIB::hrSystemDate, , 07c8051a0d, 07:c8:05:1a:0d",
    "IP-MIB::ipAddressAddr, , 0a000001, 10.0.0.1",
    "IP-MIB::ipAddressAddr, ipv6, 0a000001, 0a:00:00:01",
    "IP-MIB::ipAddressAddr, dns, 612e6263, a.bc",
    "IP-MIB::ipAddressAddr, ipv6z, fe80000000000000000000000000000100000003, fe80::1%3",
    "TE-MIB::tePathHopAddress, asnumber, fa56ea00, 4200000000",
    "TE-MIB::tePathHopAddress, lspid, 0a0000010007, 10.0.0.1:7",
    "TE-MIB::teDistProtocol, , 61, isis ospf 7"
  })
  void builtInObjects(String object, String addressType, String hex, String text) {
    Syntax syntax = builtIn(object).requireSyntax();

    assertThat(ValueText.format(syntax, octets(hex), addressType)).isEqualTo(text);
    assertThat(ValueText.parse(syntax, text, addressType)).isEqualTo(octets(hex));
  }

  @Test
  void textLosesTrailingNulsAndFallsBackToLatin1() {
    assertThat(ValueText.text(Octets.hex("636166c3a90000"))).isEqualTo("café");
    assertThat(ValueText.text(Octets.hex("636166e9"))).isEqualTo("café");
    assertThat(ValueText.text(Octets.hex("efbfbd"))).isEqualTo("\uFFFD");
  }

  @Test
  void aValueOfTheWrongKindHasNoText() {
    Syntax status = builtIn("IF-MIB::ifOperStatus").requireSyntax();

    assertThat(ValueText.format(status, SnmpValue.integer(2))).isEqualTo("down");
    assertThat(ValueText.format(status, SnmpValue.integer(99))).isEqualTo("99");
    assertThat(ValueText.format(status, SnmpValue.text("up"))).isNull();
    assertThat(ValueText.format(status, SnmpValue.NoValue.NO_SUCH_INSTANCE)).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          IF-MIB::ifAdminStatus       | dwn         | did you mean 'down'?
          IF-MIB::ifSpeed             | -1          | outside 0..4294967295
          IF-MIB::ifMtu               | 1.5         | not a whole number
          BGP4-MIB::bgpIdentifier     | 10.0.0.256  | not an IP address
          BGP4-MIB::bgpIdentifier     | ::1         | not an IPv4 address
          IP-MIB::ipAddressAddr       | 1::2::3     | not an IP address
          IP-MIB::ipAddressAddr       | localhost   | not an IP address
          ISIS-MIB::isisSysID         | 0000.0001   | not a system id
          TE-MIB::teDistProtocol      | osfp        | did you mean 'ospf'?
          """)
  void parsingNamesTheCause(String object, String text, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ValueText.parse(builtIn(object).requireSyntax(), text))
        .withMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "BGP4-MIB::bgpPeerHoldTimeConfigured, 0, ",
    "BGP4-MIB::bgpPeerHoldTimeConfigured, 2, 2 is outside 0 | 3..65535",
    "IF-MIB::ifMtu, 2147483648, 2147483648 is outside -2147483648..2147483647",
    "IF-MIB::ifAdminStatus, 4, '4 is not one of up, down, testing'",
    "ISIS-MIB::isisSysID, 01:02, 'it has 2 octets, not 6'",
    "TE-MIB::teDistProtocol, 7, 'it sets a bit other than other, isis, ospf'",
    "SNMPv2-MIB::sysObjectID, 1.40, '''1.40'' is not an OID that SNMP can carry'"
  })
  void violations(String object, String text, String expected) {
    Syntax syntax = builtIn(object).requireSyntax();

    assertThat(syntax.violation(ValueText.parse(syntax, text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "IP-MIB::ipAddressAddr, ipAddressAddrType",
    "TE-MIB::teTunnelDestinationAddress, teTunnelDestinationAddressType",
    "MPLS-TE-STD-MIB::mplsTunnelHopIpAddr, mplsTunnelHopAddrType",
    "CISCO-BGP4-MIB::cbgpPeer2LocalAddr, cbgpPeer2Type",
    "ISIS-MIB::isisISAdjIPAddrAddress, isisISAdjIPAddrType",
    "IF-MIB::ifDescr, "
  })
  void findsTheTypeOfAnAddress(String address, String type) {
    MibObject found = ValueText.addressTypeOf(builtIn(address));

    assertThat(found == null ? null : found.name()).isEqualTo(type);
  }
}
