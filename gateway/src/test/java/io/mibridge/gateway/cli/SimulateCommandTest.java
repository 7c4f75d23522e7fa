package io.mibridge.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.mibridge.gateway.config.ConfigLoader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulateCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  private int simulate(String... arguments) {
    List<String> words = new ArrayList<>(List.of("simulate", "--duration", "1ms"));
    words.addAll(List.of(arguments));
    if (!words.contains("--listen")) {
      words.addAll(List.of("--listen", "127.0.0.1:0"));
    }
    return Main.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(words.toArray(String[]::new));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v1", "v2c", "v3"})
  void printsTargetsThatTheGatewayAccepts(String version) throws IOException {
    Files.writeString(
        folder.resolve("old edge.snmprec"), "1.3.6.1.2.1.1.5.0|4|edge\n1.3.6.1.2.1.1.7.0|2|\n");
    Files.writeString(folder.resolve("notes.md"), "Recorded in March.\n");

    assertThat(simulate(folder.toString(), "--routers", "2", "--snmp-version", version)).isZero();

    String config = "gnmi: {listen: 127.0.0.1:0, insecure: true}\n" + out;
    assertThat(ConfigLoader.load(config, folder, Map.of()).targets()).hasSize(3);
    assertThat(out.toString()).contains("old-edge:", "router-2:", "version: " + version);
    assertThat(err.toString()).contains("old edge.snmprec:2: ", "notes.md: holds no value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          missing.snmprec             | missing.snmprec: no such file
          --routers 0                 | --routers must be from 1
          --ports 2 --peers 3         | peers must be from 0 to 2
          --fault silnet              | did you mean 'silent'?
          --fault loss=200            | does not fit loss=PERCENT
          --snmp-version v1 --informs --traps 127.0.0.1:1 | SNMPv1 has no informs
          """)
  void namesWhatIsWrong(String arguments, String message) {
    assertThat(simulate(arguments.split(" "))).isEqualTo(1);
    assertThat(err.toString()).contains(message).doesNotContain("\tat ");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anAddressEachStepsOverThoseThatCannotBeBound() {
    assertThat(simulate("--routers", "3", "--address-each", "--listen", "127.0.0.254:0")).isZero();
    assertThat(out.toString()).contains("127.0.0.254:", "127.0.1.0:", "127.0.1.1:");
  }

  @Test
  void namesAPortThatIsTaken() throws IOException {
    try (DatagramSocket taken = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + taken.getLocalPort();

      assertThat(simulate("--listen", address)).isEqualTo(1);
      assertThat(err.toString()).contains("cannot serve router-1 on " + address);
    }
  }

  @Test
  void noDefaultSecretWorksBeyondLoopback() {
    assertThatThrownBy(() -> new SimulateAccess().access(false))
        .hasMessage("set SIMULATOR_COMMUNITY to listen beyond loopback");
  }
}
