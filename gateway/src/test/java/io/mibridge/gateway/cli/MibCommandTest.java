package io.mibridge.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MibCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int run(String... arguments) {
    return Main.commandLine()
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(arguments);
  }

  @Test
  void aModuleThatFailsDoesNotStopTheRest(@TempDir Path dir) throws IOException {
    Files.writeString(
        dir.resolve("two.my"),
        """
        BAD DEFINITIONS ::= BEGIN x OBJECT IDENTIFIER ::= { nowhere 1 } END
        GOOD DEFINITIONS ::= BEGIN y OBJECT-TYPE SYNTAX Counter ACCESS read-only ::= { iso 5 } END
        """);

    assertThat(run("mib", "objects", "--mib-dir", dir.toString(), "BAD", "IFMIB", "GOOD"))
        .isEqualTo(1);

    assertThat(out.toString().lines())
        .containsExactly("GOOD::y\t1.5\tscalar\tread-only\tcounter32");
    assertThat(err.toString().lines())
        .containsExactly(
            dir.resolve("two.my") + ":1: x is left out: nowhere is neither defined nor imported",
            "BAD: nothing of this module compiles",
            "IFMIB: no such module; did you mean 'IF-MIB'?");
  }

  @Test
  void listsTheBuiltInModules() {
    assertThat(run("mib", "modules")).isZero();
    assertThat(out.toString().lines()).contains("RSVP-MIB").doesNotContain("SNMP-TARGET-MIB");
  }

  @ParameterizedTest
  @CsvSource({
    "1.3.6.1.2.1.1.5.0, SNMPv2-MIB::sysName.0",
    "1.3.6.1.2.1.15.3.1.2.192.0.2.7, BGP4-MIB::bgpPeerState[bgpPeerRemoteAddr=192.0.2.7]",
    "1.3.6.1.2.1.15.3.1.2.192.0, BGP4-MIB::bgpPeerState.192.0",
    "1.3.6.1.2.1.4.34.1.3.16.2.97.93, IP-MIB::ipAddressIfIndex[ipAddressAddrType=dns][ipAddressAddr=a\\]]"
  })
  void translatesBothWays(String oid, String name) {
    assertThat(run("mib", "translate", oid, name)).isZero();
    assertThat(out.toString().lines()).containsExactly(name, oid);
  }

  @ParameterizedTest
  @CsvSource({
    "sysNam, did you mean 'sysName'?",
    "isisSysID, ISIS-MIB::isisSysID",
    "ifDescr[name=1], [ifIndex=...]",
    "1..2, not a numeric OID",
    "2.999, no module defines"
  })
  void translationNamesWhatIsWrong(String term, String cause) {
    assertThat(run("mib", "translate", term)).isEqualTo(1);
    assertThat(err.toString()).contains(cause);
  }

  @Test
  void refusesAFolderThatDoesNotExist() {
    assertThat(run("mib", "objects", "--mib-dir", "nowhere", "IF-MIB")).isEqualTo(1);
    assertThat(err.toString()).contains("--mib-dir nowhere does not exist");
  }
}
