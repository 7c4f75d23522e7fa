package io.mibridge.gateway.config;

import static io.mibridge.gateway.config.Configs.HEAD;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.mibridge.gateway.snmp.Credentials.Version;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InventoryTest {
  private static final String CONFIG = HEAD + "defaults: {credentials: lab}\ninventory: ";

  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,address,port,writable\n007,192.0.2.1,1161,true\nr2,192.0.2.2,,\n",
        "\uFEFFName;IP Address;PORT;Writable\r\n007;192.0.2.1;1161,00;TRUE\r\n;;;\r\nr2;192.0.2.2;;FALSE",
        "Devices\n\nHostname\tmgmt_ip\tport\twritable\n007\t192.0.2.1\t1161.0\t1\nr2\t192.0.2.2\n",
        "sep=;\nname;address;port;writable;notes\n007;192.0.2.1;1161;y;a,b,c,d,e,f\nr2;192.0.2.2;;;\n",
        "Target,,,\n,name , address,writable\n, \"007\" ,192.0.2.1:1161\u00a0,yes\n,r2,192.0.2.2,no\n",
        "name,note,address,writable\r007,\"a,\r\"\"b\"\"\",192.0.2.1:1161,on\r# r3,,x,\rr2,,192.0.2.2,\r",
        "#,name,address,writable\n#1,007,192.0.2.1:1161,on\n#2,r2,192.0.2.2,\n"
      })
  void readsCsvHoweverItWasSaved(String csv) throws IOException {
    for (String encoding : List.of("UTF-8", "UTF-16LE")) {
      Files.writeString(dir.resolve("d.csv"), csv, Charset.forName(encoding));

      assertThat(load("d.csv").targets().values())
          .extracting(
              TargetConfig::name, TargetConfig::host, TargetConfig::port, TargetConfig::writable)
          .containsExactly(
              tuple("007", "192.0.2.1", 1161, true), tuple("r2", "192.0.2.2", 161, false));
    }
  }

  @Test
  void cellsHoldListsAndMapsButNoVariables() throws IOException {
    write("d.csv", "host,trap sources,network instances\nr1,192.0.2.1 ::1,a=${A}; b=c\n");

    TargetConfig target = load("d.csv").targets().get("r1");

    assertThat(target.trapSources()).containsExactly(Endpoint.ip("192.0.2.1"), Endpoint.ip("::1"));
    assertThat(target.contexts()).isEqualTo(Map.of("a", "${A}", "b", "c"));
  }

  @Test
  void aCodePageMattersOnlyInColumnsThatAreRead() throws IOException {
    Files.writeString(dir.resolve("d.csv"), "name,ip,site\nr1,h,Zürich\nzürich,h,x\n", ISO_8859_1);

    assertThat(problems("d.csv"))
        .containsExactly(
            "d.csv:3: name: the text is in an unknown code page; save the file as UTF-8");
  }

  @Test
  void mistakesGiveTheLineOfTheFile() throws IOException {
    write(
        "d.csv",
        """
        name,address,notes,retries
        r1,192.0.2.1,"two
        lines",1

        r2,,,
        r3,192.0.2.3,a,1,b
        r1,192.0.2.4,,1.000
        r5,192.0.2.5,"open
        """);

    assertThat(problems("d.csv"))
        .containsExactly(
            "d.csv:5: address: no value is given",
            "d.csv:6: more cells than the header has; quote a value that holds the separator",
            "d.csv:7: retries: expected a whole number from 0 to 20, found '1.000'",
            "d.csv:7: target 'r1' has other settings at d.csv:2",
            "d.csv:8: a quoted cell is not closed, or text follows its closing quote");
  }

  @ParameterizedTest
  @ValueSource(strings = {"credentails", "SNMP Community", "IP", "Timeout (s)"})
  void aColumnThatLooksMeantForUsIsNotSkippedUnasked(String title) throws IOException {
    write("d.csv", "address," + title + "\nr1,MARKER\n");

    assertThat(problems("d.csv"))
        .singleElement()
        .asString()
        .startsWith("d.csv:1: column '" + title + "'")
        .doesNotContain("MARKER");
    assertThat(load("{file: d.csv, ignore-columns: '" + title + "'}").targets())
        .containsOnlyKeys("r1");
  }

  @Test
  void aFileWithNoHeaderIsRefused() throws IOException {
    write("d.csv", "r1,192.0.2.1\n");

    assertThat(problems("d.csv"))
        .containsExactly("d.csv: found no header row with a column 'address' or 'name'");
  }

  @Test
  void readsFileSdThroughAPattern() throws IOException {
    Path json =
        write(
            "a.json",
            """
        [
        \t{"targets": ["r1", "udp:\\/\\/r2:1161"], "labels": {"__param_auth": "lab", "module": "if_mib"}},
        \t{"targets": ["r1"], "labels": {"auth": "lab", "module": "bgp"}},
        \t{"targets": null, "labels": null}
        ]
        """);
    Path yaml =
        write(
            "b.yml", "- targets: [192.0.2.3]\n  labels: {mibridge_name: r3, __mibridge_port: 7}\n");
    write(".b.yml.swp", "junk");

    GatewayConfig config = load("{file: '*', defaults: {credentials: old}}");

    assertThat(config.targets().values())
        .extracting(
            TargetConfig::name,
            TargetConfig::host,
            TargetConfig::port,
            target -> target.credentials().version())
        .containsExactly(
            tuple("r1", "r1", 161, Version.V2C),
            tuple("udp://r2:1161", "r2", 1161, Version.V2C),
            tuple("r3", "192.0.2.3", 7, Version.V1));
    assertThat(config.files()).containsExactly(dir, json, yaml);
  }

  @Test
  void anEmptyExportIsNotAnEmptyFleet() throws IOException {
    write("a.json", "\n");
    write("b.json", "[]");

    assertThat(problems("[a.json, b.json]"))
        .containsExactly("a.json:1: the file is empty; write [] for no targets");
  }

  @Test
  void credentialsAreFoundInAnyLetterCase() throws IOException {
    write("d.csv", "address,credentials\nr1,Old\n");

    assertThat(load("d.csv").targets().get("r1").credentials().version()).isEqualTo(Version.V1);
  }

  @Test
  void aMisspelledLabelIsRefused() throws IOException {
    write("a.yaml", "- targets: [r1]\n  labels: {mibridge_timeot: 1s}\n");

    assertThat(problems("a.yaml"))
        .containsExactly(
            "a.yaml:2: unknown label 'mibridge_timeot'; did you mean 'mibridge_timeout'?");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(dir.resolve(name), text);
  }

  private GatewayConfig load(String inventory) {
    return Configs.load(CONFIG + inventory, dir);
  }

  private List<String> problems(String inventory) {
    return Configs.problems(CONFIG + inventory, dir, Map.of());
  }
}
