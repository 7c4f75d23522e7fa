package io.mibridge.simulator.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.text.InvalidInputException;
import io.mibridge.mapping.text.Problem;
import io.mibridge.testkit.Outside;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static Recording parse(String text) {
    return Recording.parse("file", text.getBytes(StandardCharsets.UTF_8), Mibs.builtIn());
  }

  private static String written(Recording recording) throws IOException {
    StringBuilder text = new StringBuilder();
    for (VarBind varBind : recording.varBinds()) {
      SnmprecWriter.write(varBind, text);
    }
    return text.toString();
  }

  @Test
  void blanksAfterEveryLineArePaddingAndThoseAfterTextAloneAreData() throws IOException {
    assertThat(written(parse("1.3.1|4|a \n1.3.2|4|b  \n1.3.3|2|5 \n")))
        .isEqualTo("1.3.1|4|a\n1.3.2|4x|6220\n1.3.3|2|5\n");
    assertThat(written(parse("1.3.1|4|a \n1.3.3|2|5\n"))).isEqualTo("1.3.1|4x|6120\n1.3.3|2|5\n");
  }

  @Test
  void everySharedRecordingLosesOnlyItsAnonymisedLinesAndSurvivesRewriting() throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.list(Outside.shared("walks"))) {
      files = all.filter(file -> file.toString().endsWith(".snmprec")).toList();
    }
    assertThat(files).hasSizeGreaterThanOrEqualTo(26);
    for (Path file : files) {
      List<String> raw = Files.readAllLines(file, StandardCharsets.ISO_8859_1);
      Recording recording = Recording.read(file);

      Set<String> kept = new HashSet<>();
      List<String> lost = new ArrayList<>();
      recording.varBinds().forEach(varBind -> kept.add(varBind.oid().toString()));
      for (String line : raw) {
        if (line.contains("|") && !kept.contains(line.substring(0, line.indexOf('|')))) {
          lost.add(line);
        }
      }
      assertThat(lost)
          .as(file.toString())
          .allMatch(line -> line.matches(".*\\|(4x\\|.*[X-Z].*|64\\|<private>)"));
      assertThat(recording.skipped().stream().map(problem -> raw.get(problem.line() - 1)).toList())
          .containsAll(lost);
      assertThat(parse(written(recording)).varBinds().equals(recording.varBinds()))
          .as(file.toString())
          .isTrue();
    }
  }

  @Test
  void badLinesAreReportedAndGiveNoValue() throws IOException {
    Recording recording =
        parse(
            """
            # unsorted
            1.3.9|4|a|b
            .1.3.1|70|18446744073709551615
            1.3.2|2|
            1.3.3|4x|0g
            1.3.4|65|4294967296
            1.3.5|67:numeric|rate=100
            1.3.9|4|again
            7.3.6|2|1
            1.3.7|4e|\\x00\\n\\\\
            1.3.8|64x|c0000201
            nonsense
            """);

    assertThat(written(recording))
        .isEqualTo(
            "1.3.1|70|18446744073709551615\n1.3.7|4x|000a5c\n1.3.8|64|192.0.2.1\n1.3.9|4|a|b\n");
    assertThat(recording.skipped()).extracting(Problem::line).containsExactly(4, 5, 6, 7, 8, 9, 12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void savedFormsReadAlike(String charset) throws IOException {
    for (String text :
        List.of("1.3.1|4|café\n1.3.2|2|7\n", ".1.3.1 = STRING: \"café\"\n.1.3.2 = INTEGER: 7\n")) {
      byte[] saved = ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset));

      assertThat(written(Recording.parse("file", saved, null)))
          .isEqualTo("1.3.1|4x|636166c3a9\n1.3.2|2|7\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          iso.3.6.1 = STRING: "a \\"b\\" = c|d"; 1.3.6.1|4|a "b" = c|d
          IF-MIB::ifOperStatus.2 = INTEGER: down(2); 1.3.6.1.2.1.2.2.1.8.2|2|2
          IF-MIB::ifPhysAddress.2 = STRING: 0:1b:2:a:0:ff; 1.3.6.1.2.1.2.2.1.6.2|4x|001b020a00ff
          IF-MIB::ifAlias.2 = STRING: a:b; 1.3.6.1.2.1.31.1.1.1.18.2|4|a:b
          IF-MIB::ifAlias.2 = STRING: "core" uplink; 1.3.6.1.2.1.31.1.1.1.18.2|4|"core" uplink
          DISMAN-EVENT-MIB::sysUpTimeInstance = Timeticks: (123) 0:00:01.23; 1.3.6.1.2.1.1.3.0|67|123
          sysObjectID.0 = OID: SNMPv2-SMI::enterprises.9.1; 1.3.6.1.2.1.1.2.0|6|1.3.6.1.4.1.9.1
          IP-MIB::ipAddressIfIndex.ipv4."10.0.0.1" = INTEGER: 3; 1.3.6.1.2.1.4.34.1.3.1.4.10.0.0.1|2|3
          .1.3.6 = INTEGER: 90 seconds; 1.3.6|2|90
          .1.3.6 = BITS: 40 20 isis(1) 10; 1.3.6|4x|4020
          .1.3.6 = Wrong Type (should be INTEGER): Gauge32: 4200000002; 1.3.6|66|4200000002
          """)
  void readsWhatSnmpwalkPrints(String printed, String snmprec) throws IOException {
    assertThat(written(parse(printed))).isEqualTo(snmprec + "\n");
  }

  @Test
  void aPrintedValueThatHidesItsBytesIsSkipped() {
    Recording recording =
        parse(
            """
            HOST-RESOURCES-MIB::hrSystemDate.0 = STRING: 2024-3-1,10:0:0.0
            VENDOR-MIB::vendorThing.0 = INTEGER: 1
            .1.3.6 = INTEGER: 31.5
            .1.3.5 = BITS: : 40
            .1.3.7 = INTEGER: 1
            .1.3.7 = No more variables left in this MIB View (It is past the end of the MIB tree)
            """);

    assertThat(recording.varBinds()).hasSize(1);
    assertThat(recording.skipped()).extracting(Problem::line).containsExactly(1, 2, 3, 4);
  }

  @Test
  void aFileWithNoValueIsRefused() {
    assertThatThrownBy(() -> parse("<html>"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("holds no value");
  }
}
