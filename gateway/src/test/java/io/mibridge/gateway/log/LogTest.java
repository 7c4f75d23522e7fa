package io.mibridge.gateway.log;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.mibridge.gateway.config.LogConfig;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.mib.Mibs;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.slf4j.event.Level;

class LogTest {
  @Property(tries = 300, seed = "1")
  void anyTextIsOneLineAndComesBackFromJson(@ForAll String text) {
    String json = Lines.format(LogConfig.Format.JSON, Instant.EPOCH, Level.WARN, "a.B", text, null);
    String plain =
        Lines.format(
            LogConfig.Format.PLAIN,
            Instant.EPOCH,
            Level.WARN,
            "a.B",
            text,
            new IllegalStateException(text));

    assertThat(json).matches("[ -~]*");
    assertThat(JsonParser.parseString(json).getAsJsonObject().get("message").getAsString())
        .isEqualTo(text);
    assertThat(plain).doesNotContainPattern("\\R|\\p{Cntrl}");
  }

  @Test
  void deviceTextCannotForgeALineOrSteerATerminal() {
    String forged = "eth1\r\n1970 ERROR" + (char) 0x1b + "[2J" + (char) 0x2028 + (char) 0x202e;

    assertThat(Lines.format(LogConfig.Format.PLAIN, Instant.EPOCH, Level.INFO, "", forged, null))
        .isEqualTo(
            "1970-01-01T00:00:00.000Z INFO eth1\\u000d\\n1970 ERROR\\u001b[2J\\u2028\\u202e");
  }

  @Test
  void repeatsAreLimitedAndSummedUp() {
    Repeats repeats = new Repeats();

    assertThat(IntStream.range(0, 50).filter(i -> repeats.admit("same", "same", true))).hasSize(5);
    assertThat(IntStream.range(0, 5000).filter(i -> repeats.admit("{} down", i + " down", false)))
        .hasSize(100);
    assertThat(IntStream.range(0, 500).filter(i -> repeats.admit("audit {}", "audit " + i, true)))
        .hasSize(500);
    assertThat(repeats.endPeriod())
        .containsExactly(
            "left out 45 more like this: same", "left out 4900 more like this: 4999 down");
    assertThat(repeats.admit("same", "same", false)).isTrue();
  }

  @Test
  void aStuckOutputCostsLinesAndBlocksNobody() {
    Semaphore reader = new Semaphore(0);
    Backlog backlog = new Backlog(line -> reader.acquireUninterruptibly());
    String line = "x".repeat(Backlog.MOST_CHARACTERS / 4);

    assertThat(IntStream.range(0, 10).filter(i -> backlog.offer(line))).hasSize(4);
    reader.release(4);
  }

  @Test
  void aTraceShowsValuesButNothingOfASecretOrUnknownObject() {
    MibCatalog mibs = Mibs.builtIn();
    mibs.module("IF-MIB");

    assertThat(text(mibs, "1.3.6.1.2.1.31.1.1.1.18.3"))
        .isEqualTo("IF-MIB::ifAlias[ifIndex=3] = \"marker\"");
    assertThat(text(mibs, "1.3.6.1.6.3.18.1.1.1.2.109.97.114"))
        .doesNotContain("marker", "109.97", "mar")
        .contains("<secret>");
    assertThat(text(mibs, "1.3.6.1.4.1.32473.1.0")).doesNotContain("marker").contains("6 octets");
  }

  private static String text(MibCatalog mibs, String oid) {
    return VarBindText.of(mibs, new VarBind(Oid.parse(oid), SnmpValue.text("marker")));
  }
}
