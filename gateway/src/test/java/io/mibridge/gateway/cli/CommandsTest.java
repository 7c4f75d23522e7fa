package io.mibridge.gateway.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.mibridge.gateway.config.ConfigLoader;
import io.mibridge.gateway.server.Gateway;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Image;
import io.mibridge.simulator.udp.Access;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String ETH2 = "/interfaces/interface[name=eth2]";

  @TempDir static Path dir;
  private static Site site;

  @BeforeAll
  static void start() throws IOException {
    site = new Site(dir.resolve("state"));
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          prob                                          | 2 | did you mean 'probe'?
          probe --comunity=hunter2 127.0.0.1            | 2 | did you mean '--community'?
          probe 127.0.0.1 hunter2                       | 2 | too many arguments
          probe -v 2c 127.0.0.1                         | 2 | no credentials were given
          probe -c hunter2 10.1                         | 2 | four numbers
          probe -u me -A hunter2hunter2 127.0.0.1       | 2 | no auth protocol
          probe -u me -a SHA -A hunter2 127.0.0.1       | 2 | at least 8 characters
          probe -c hunter2 -t soon 127.0.0.1            | 2 | a time with its unit
          probe --community-file no-such-file 127.0.0.1 | 1 | no-such-file: no such file
          serve                                         | 2 | --config FILE or --target ADDRESS
          serve --target 127.0.0.1 -c hunter2           | 2 | comes from SNMP_COMMUNITY
          serve --target 127.0.0.1 -u me --listen :9339 | 2 | stays on loopback
          paths /interfaces/interfac                    | 1 | did you mean 'interface'?
          explain /a[b                                  | 2 | no closing ']'
          explain ifDescription                         | 2 | did you mean
          explain --delete /system                      | 2 | add --target
          mapping new sysName                           | 2 | is not a table
          set /system/config/hostname                   | 2 | needs a value
          set --confirm a --cancel a                    | 2 | stand alone
          subscribe --once --on-change /system          | 2 | only one of
          """)
  void aMistakeGetsAMessageThatHoldsNoSecret(String command, int status, String message) {
    Run run = Run.of((Object[]) command.split(" ", -1));

    assertThat(run.err()).contains(message).doesNotContain("hunter2", "Exception");
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void probeTellsSilenceFromAnEmptyView() throws IOException {
    Device empty = new Device(Image.of(List.of()), () -> 0);
    String hidden = Gateway.spell(site.agents.serve(empty, Access.communities("c", "c")).address());
    try (DatagramSocket deaf = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      Run silence = Run.of("probe", "-c", "c", "-t", "20ms", "127.0.0.1:" + deaf.getLocalPort());
      Run view = Run.of("probe", "-c", "c", "-t", "30", hidden);

      assertThat(silence.err()).contains("is silent");
      assertThat(silence.status()).isEqualTo(3);
      assertThat(view.err()).contains("their view is empty");
      assertThat(view.status()).isEqualTo(4);
    }
  }

  @Test
  void probePrintsAnEntryThatLoads() throws IOException {
    Path community = Files.writeString(dir.resolve("community"), Site.COMMUNITY + "\r\n", UTF_16);
    String out = Run.of("probe", "--community-file", community, site.routerAddress).out();
    String entry = out.substring(out.indexOf("credentials:\n"), out.indexOf("To stream"));
    Path file =
        Files.writeString(
            dir.resolve("pasted.yaml"), "gnmi: {listen: '127.0.0.1:0', insecure: true}\n" + entry);

    assertThat(out).containsPattern("(?m)^ +2 .*/bgp/neighbors/neighbor$").doesNotContain("\033");
    assertThat(ConfigLoader.load(file, Map.of("SNMP_COMMUNITY", "x")).targets())
        .containsOnlyKeys("edge-1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0123|0123",
        "true|true",
        "[core] to pe-1 [10G]|[core] to pe-1 [10G]",
        "\"@noc\"|@noc",
        "[10G] core [a]|[10G] core [a]"
      })
  void setKeepsTextAsTyped(String typed, String held) {
    assertThat(Run.of("set", "-a", site.gatewayAddress, ETH2 + "/config/description", typed).err())
        .isEmpty();

    assertThat(site.router.device().store().get(site.router.oid("ifAlias.2")))
        .isEqualTo(SnmpValue.text(held));
  }

  @Test
  void explainFindsTheRawValuesOfANetworkInstance() {
    Run run =
        Run.of(
            "explain",
            "/.../bgp/neighbors/neighbor/state/peer-as",
            "-c",
            Site.COMMUNITY,
            "--target",
            site.routerAddress);

    assertThat(run.lines()).contains("    from bgpPeerRemoteAs.10.0.1.2 = INTEGER 65001");
  }

  @Test
  void aCancelledCommitIsUndone() {
    String gateway = "--address=" + site.gatewayAddress;
    String enabled = "/interfaces/interface[name=eth4]/config/enabled";
    Run.of("set", gateway, "--rollback-after", "1h", "--commit-id", "c1", enabled, "false");
    assertThat(Run.of("get", gateway, enabled).out()).endsWith("= false\n");

    assertThat(Run.of("set", gateway, "--cancel", "c1").lines()).containsExactly("cancelled c1");

    assertThat(Run.of("get", gateway, enabled).out()).endsWith("= true\n");
  }

  @Test
  void aStreamGivesTypedJsonAndEndsAtItsCount() {
    Run run =
        Run.of(
            "subscribe",
            "-a",
            site.gatewayAddress,
            "--json",
            "--count",
            2,
            "/interfaces/interface/state/ifindex");

    assertThat(run.lines())
        .map(line -> JsonParser.parseString(line).getAsJsonObject().get("value").toString())
        .containsExactly("1", "2");
  }

  @Test
  void mappingTestReportsEachKindOfDifference() throws IOException {
    Path recording =
        Files.writeString(
            dir.resolve("ports.snmprec"),
            """
            1.3.6.1.2.1.2.2.1.2.1|4|a b
            1.3.6.1.2.1.2.2.1.2.2|4|c
            1.3.6.1.2.1.2.2.1.2.3|4|d
            1.3.6.1.2.1.2.2.1.4.1|2|1500
            1.3.6.1.2.1.2.2.1.4.2|2|9000
            1.3.6.1.2.1.2.2.1.4.3|2|576
            """);
    Path expected =
        Files.writeString(
            dir.resolve("expected.txt"),
            """
            /interfaces/interface[name=a b]/state/mtu = 1514
            /interfaces/interface[name=c]/state/mtu absent
            /interfaces/interface[name=e]/state/mtu = 1500
            """);

    Run run =
        Run.of("mapping", "test", recording, expected, "--path", "/interfaces/interface/state/mtu");

    assertThat(run.out().replace(expected.toString(), "").lines())
        .containsExactly(
            ":1: /interfaces/interface[name=a b]/state/mtu: expected 1514, got 1500",
            ":2: /interfaces/interface[name=c]/state/mtu: expected no value, got 9000",
            ":3: /interfaces/interface[name=e]/state/mtu: expected 1500, got no value",
            ": not expected: /interfaces/interface[name=d]/state/mtu = 576",
            "4 difference(s).");
    assertThat(run.status()).isOne();
  }
}
