package io.mibridge.gateway.snmp.wire;

import static io.mibridge.gateway.snmp.wire.Fixtures.USER;
import static io.mibridge.gateway.snmp.wire.Fixtures.V2C;
import static io.mibridge.gateway.snmp.wire.SecurityLevel.AUTH;
import static io.mibridge.gateway.snmp.wire.SecurityLevel.NONE;
import static io.mibridge.gateway.snmp.wire.SecurityLevel.PRIVACY;
import static io.mibridge.gateway.snmp.wire.TrapRig.A;
import static io.mibridge.gateway.snmp.wire.TrapRig.B;
import static io.mibridge.gateway.snmp.wire.TrapRig.ENGINE_A;
import static io.mibridge.gateway.snmp.wire.TrapRig.STRANGER;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.wire.Packets.Engine;
import io.mibridge.mapping.smi.Octets;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Forged, repeated and replayed notifications. */
class TrapReplayTest {
  private static final Engine RECEIVER = new Engine(USER, Rig.LOCAL.id(), 900, 0);

  private final TrapRig port = new TrapRig();
  private final Rig rig = port.rig;
  private final WireSession session = port.device("a", "192.0.2.1", 161, USER);

  @Test
  void noChangedBitAndNoLowerLevelPasses() {
    byte[] future = ENGINE_A.at(99, 1).trap(1);
    for (int bit = 0; bit < future.length * 8; bit++) {
      byte[] forged = future.clone();
      forged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(port.send(forged, A)).as("bit %d", bit).isEmpty();
    }
    for (SecurityLevel level : List.of(NONE, AUTH)) {
      byte[] weak = ENGINE_A.at(99, 1).seal(1, level, false, Packets.linkDown(Pdu.TRAP, 1));
      assertThat(port.send(weak, A)).isEmpty();
    }
    assertThat(port.send(ENGINE_A.trap(2), A)).as("the clock has not moved").containsExactly("a");
  }

  @Test
  void aTrapCountsOnceInsideTheWindowAndNeverAfterIt() {
    byte[] recorded = ENGINE_A.trap(1);
    assertThat(port.send(recorded, A)).containsExactly("a");
    assertThat(port.send(ENGINE_A.at(7, 4850).trap(2), A)).containsExactly("a");
    assertThat(port.send(ENGINE_A.at(7, 4849).trap(3), A)).isEmpty();
    assertThat(port.send(ENGINE_A.at(6, 9000).trap(4), A)).isEmpty();
    for (int i = 0; i < 10; i++) {
      assertThat(port.send(recorded, A)).isEmpty();
      rig.advance(Duration.ofSeconds(50));
    }
    assertThat(port.stats().replayed()).isEqualTo(12);
  }

  @Test
  void aStormLosesNothingAndOpensNoWayForReplays() {
    byte[] recorded = ENGINE_A.trap(0);
    port.send(recorded, A);
    for (int i = 1; i <= RecentMessages.CAPACITY + 50; i++) {
      assertThat(port.send(ENGINE_A.trap(i), A)).containsExactly("a");
    }
    rig.advance(Duration.ofSeconds(3));
    assertThat(port.send(recorded, A)).isEmpty();
    assertThat(port.send(ENGINE_A.at(7, 5003).trap(1), A)).containsExactly("a");
  }

  @Test
  void onlyAPollSetsTheClockBack() throws Exception {
    port.poll(session, ENGINE_A);
    byte[] recorded = ENGINE_A.trap(1);
    port.send(recorded, A);
    rig.advance(Duration.ofSeconds(1));
    Engine reset = ENGINE_A.at(1, 4);
    assertThat(port.send(reset.trap(2), A)).isEmpty();
    assertThat(port.send(reset.trap(3), A)).isEmpty();

    assertThat(rig.sent).as("one request to check the clock").hasSize(1);
    InetSocketAddress agent = rig.sent.element().to();
    rig.reply(reset.report(rig.sent.remove().bytes(), AUTH, UsmReport.TIME_WINDOW), agent);
    rig.reply(reset.respond(rig.sent.remove().bytes()), agent);
    assertThat(port.send(reset.trap(4), A)).containsExactly("a");
    assertThat(port.send(recorded, A)).as("a trap of the former life").isEmpty();
  }

  @Test
  void anInformIsAcknowledgedOnceAcceptedAndDeliveredOnce() throws Exception {
    port.device("b", "192.0.2.2", 161, V2C);
    byte[] inform = Packets.v2c("marker-read", Packets.linkDown(Pdu.INFORM, 77));
    port.room = false;
    port.send(inform, B);
    assertThat(rig.sent).isEmpty();

    port.room = true;
    assertThat(port.send(inform, B)).containsExactly("b");
    assertThat(port.send(inform, B)).isEmpty();
    byte[] acknowledgement = Packets.v2c("marker-read", Packets.linkDown(Pdu.RESPONSE, 77));
    assertThat(rig.sent)
        .extracting(Rig.Sent::bytes)
        .containsExactly(acknowledgement, acknowledgement);
    assertThat(port.stats()).isEqualTo(new TrapStats(3, 1, 0, 0, 0, 0, 1, 1, 0));
  }

  @Test
  void aV3InformInANewEnvelopeIsStillTheSameInform() throws Exception {
    assertThat(port.send(inform(RECEIVER, 1), A)).containsExactly("a");
    assertThat(port.send(inform(RECEIVER, 2), A)).isEmpty();
    for (int messageId : List.of(1, 2)) {
      byte[] reply = rig.sent.remove().bytes();
      assertThat(Packets.header(reply).messageId()).isEqualTo(messageId);
      assertThat(RECEIVER.open(reply).type()).isEqualTo(Pdu.RESPONSE);
    }
  }

  @Test
  void anInformFromBeforeARestartOrOutsideTheWindowGetsOnlyAReport() throws Exception {
    rig.advance(Duration.ofSeconds(151));
    for (Engine old : List.of(RECEIVER, RECEIVER.at(899, 151))) {
      assertThat(port.send(inform(old, 1), A)).isEmpty();
      byte[] reply = rig.sent.remove().bytes();
      assertThat(RECEIVER.open(reply).type()).isEqualTo(Pdu.REPORT);
      assertThat(Packets.header(reply).time()).isEqualTo(151);
    }
  }

  @Test
  void discoveryIsAnsweredOnlyToDevicesAndAtALimitedRate() {
    byte[] probe =
        new Engine(Fixtures.user(null, null), Octets.EMPTY, 0, 0)
            .seal(1, NONE, true, Packets.pdu(Pdu.GET, 1));
    port.send(probe, STRANGER);
    assertThat(rig.sent).isEmpty();
    for (int i = 0; i < UsmTrapProcessor.REPORTS_A_SECOND + 5; i++) {
      port.send(probe, A);
    }
    assertThat(rig.sent).hasSize(UsmTrapProcessor.REPORTS_A_SECOND);
  }

  private static byte[] inform(Engine receiver, int messageId) {
    return receiver.seal(messageId, PRIVACY, true, Packets.linkDown(Pdu.INFORM, 77));
  }
}
