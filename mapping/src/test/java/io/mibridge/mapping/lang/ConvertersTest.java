package io.mibridge.mapping.lang;

import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.mapping.data.DeviceTraits;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text                   | 657468300000                     | eth0
          text                   | 636166c3a9                       | café
          text                   | 636166e9                         | café
          text                   | 611b0062                         | a␛␀b
          text-or-hex            | 4769302f3100                     | Gi0/1
          text-or-hex            | 001b41                           | 00:1b:41
          number                 | 0102                             | 258
          number                 | 010203040506070809               |
          number, octets: [1, 1] | 0102                             | 2
          number, octets: [1, 2] | 0102                             |
          as-number              | fa56ea02                         | 4200000002
          ip-address             | 41424344                         | 65.66.67.68
          ip-address             | 20010db8000000000000000000000001 | 2001:db8::1
          ip-address             | fe80000000000000000000000000000100000003 | fe80::1
          ip-address             | 010203                           |
          network-address        | 01c0000201                       | 192.0.2.1
          network-address        | 02c0000201                       |
          mac-address            | 001b213c9df8                     | 00:1b:21:3c:9d:f8
          mac-address            | 30302d31422d32312d33432d39442d4638 | 00:1b:21:3c:9d:f8
          mac-address            | 001b213c9d                       |
          hex                    | 0aff                             | 0a:ff
          bytes                  | 0aff                             | Cv8=
          system-id              | 192168000001                     | 1921.6800.0001
          area-address           | 490001                           | 49.0001
          prefix-length          | fffffe00                         | 23
          prefix-length          | ff00ff00                         |
          date                   | 07e8021d00000000                 | 2024-02-29
          date                   | 07e7021d00000000                 |
          date                   | 0000000000000000                 | 0000-00-00
          date-time              | 07c8051a0d1e0f002d0400           | 1992-05-26T13:30:15-04:00
          date-time              | 07e8010100000005 2b051e          | 2024-01-01T00:00:00.5+05:30
          date-time              | 07c8051a0d1e0f00                 |
          """)
  void octets(String converter, String hex, String expected) {
    Poll poll = read("ifPhysAddress", converter, "0x" + hex.replace(" ", ""));

    assertThat(poll.values()).isEqualTo(expected == null ? List.of() : List.of(expected));
    assertThat(poll.drops()).isEqualTo(expected == null ? List.of("wrong-type") : List.of());
  }

  @ParameterizedTest
  @CsvSource({
    "ifMtu, as-number, -94967294, 4200000002",
    "ifMtu, ip-address, -1073741311, 192.0.2.1",
    "ifOperStatus, number, down, 2"
  })
  void numbers(String object, String converter, String value, String expected) {
    assertThat(read(object, converter, value).values()).containsExactly(expected);
  }

  @Test
  void anEmptyAddressIsNoneAndNoFault() {
    Poll poll = read("ifPhysAddress", "ip-address", "0x");

    assertThat(poll.values()).isEmpty();
    assertThat(poll.drops()).isEmpty();
  }

  @Test
  void textThatIsNotUtf8IsInTheTargetsCharset() {
    DeviceTraits cyrillic = new DeviceTraits(null, Map.of(), Charset.forName("KOI8-R"));
    Agent agent = Agent.with("ifDescr.1 = 0xd0cfd2d4").configured(cyrillic);

    assertThat(agent.poll(Loaded.leaf("ifDescr"), "/t/row/v").values()).containsExactly("порт");
  }

  private static Poll read(String object, String converter, String value) {
    String type = converter.equals("bytes") ? "binary" : "string";
    Mappings leaf = Loaded.leaf("{from: %s, type: %s, as: %s}".formatted(object, type, converter));
    return Agent.with(object + ".1 = " + value).poll(leaf, "/t/row/v");
  }
}
