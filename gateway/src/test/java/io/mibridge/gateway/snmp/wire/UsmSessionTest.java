package io.mibridge.gateway.snmp.wire;

import static io.mibridge.gateway.snmp.wire.Fixtures.GET;
import static io.mibridge.gateway.snmp.wire.Fixtures.SET;
import static io.mibridge.gateway.snmp.wire.Fixtures.USER;
import static io.mibridge.gateway.snmp.wire.Fixtures.assertFailed;
import static io.mibridge.gateway.snmp.wire.SecurityLevel.AUTH;
import static io.mibridge.gateway.snmp.wire.SecurityLevel.NONE;
import static io.mibridge.gateway.snmp.wire.SecurityLevel.PRIVACY;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException.Kind;
import io.mibridge.gateway.snmp.wire.Packets.Engine;
import io.mibridge.mapping.smi.Octets;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** SNMPv3 against a scripted agent, for what a real one cannot be made to do. */
class UsmSessionTest {
  private static final InetSocketAddress AGENT = Rig.at("192.0.2.1", 161);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);
  private static final Engine ENGINE = new Engine(USER, Octets.hex("8000000001aa"), 7, 5000);
  private static final Engine REBORN = new Engine(USER, Octets.hex("8000000001bb"), 1, 3);

  private final Rig rig = new Rig();
  private final WireSession session = rig.open("192.0.2.1", 161, USER);

  @AfterEach
  void nothingMoreIsSentOrPending() {
    assertThat(rig.sent).isEmpty();
    assertThat(rig.timers()).isZero();
  }

  @Test
  void keepsTheEnginesTimeBetweenRequests() throws Exception {
    connect();
    rig.advance(Duration.ofMinutes(10));
    CompletableFuture<Response> answer = send(GET);
    assertThat(Packets.header(rig.sent.element().bytes()).time()).isEqualTo(5600);
    respond(ENGINE.at(7, 5600));
    assertThat(answer).isCompleted();
  }

  @Test
  void forgedAndDowngradedRepliesChangeNothing() throws Exception {
    connect();
    RemoteEngine before = session.confirmedEngine();
    CompletableFuture<Response> answer = send(GET);
    byte[] request = rig.sent.remove().bytes();
    int messageId = Packets.header(request).messageId();
    int requestId = ENGINE.open(request).requestId();
    Engine later = ENGINE.at(99, 1);
    Engine wrongKey =
        later.as(
            Fixtures.user(
                USER.user(),
                USER.auth().protocol(),
                "guessed-key",
                USER.privacy().protocol(),
                Fixtures.PRIVACY_PASSWORD));
    for (byte[] forged :
        List.of(
            later.seal(messageId, NONE, false, Packets.response(requestId)),
            later.seal(messageId, AUTH, false, Packets.response(requestId)),
            later.seal(messageId, PRIVACY, false, Packets.response(requestId + 1)),
            later.seal(messageId + 1, PRIVACY, false, Packets.response(requestId)),
            wrongKey.respond(request),
            wrongKey.report(request, AUTH, UsmReport.TIME_WINDOW),
            REBORN.seal(messageId, PRIVACY, false, Packets.response(requestId)),
            Packets.v2c("x", Packets.response(messageId)))) {
      rig.reply(forged, AGENT);
    }
    assertThat(answer).isNotDone();
    assertThat(session.confirmedEngine()).isEqualTo(before);
    rig.reply(ENGINE.respond(request), AGENT);
    assertThat(answer).isCompleted();
  }

  @Test
  void aFirstSetWaitsForAnAuthenticatedProbe() throws Exception {
    CompletableFuture<Response> answer = send(SET);
    report(ENGINE, NONE, UsmReport.UNKNOWN_ENGINE);
    assertThat(respond(ENGINE)).isEqualTo(Pdu.GET);
    assertThat(answer).isNotDone();
    assertThat(respond(ENGINE)).isEqualTo(Pdu.SET);
    assertThat(answer).isCompleted();
  }

  @Test
  void anUnauthenticatedReportNeverRepeatsASet() throws Exception {
    connect();
    CompletableFuture<Response> answer = send(SET);
    report(REBORN, NONE, UsmReport.UNKNOWN_ENGINE);
    rig.advance(TIMEOUT);
    assertThat(rig.sent).isEmpty();
    assertFailed(answer, Kind.TIMEOUT, "unauthenticated report");

    // The report was true, and the next SET finds that out before it is sent.
    answer = send(SET);
    report(REBORN, NONE, UsmReport.UNKNOWN_ENGINE);
    assertThat(List.of(respond(REBORN), respond(REBORN))).containsExactly(Pdu.GET, Pdu.SET);
    assertThat(answer).isCompleted();
  }

  @Test
  void anAuthenticatedTimeReportRepeatsASetOnce() throws Exception {
    connect();
    CompletableFuture<Response> answer = send(SET);
    report(ENGINE.at(1, 2), AUTH, UsmReport.TIME_WINDOW);
    assertThat(Packets.header(rig.sent.element().bytes()).boots()).isEqualTo(1);
    report(ENGINE.at(1, 900), AUTH, UsmReport.TIME_WINDOW);
    assertFailed(answer, Kind.REJECTED, "time window");
  }

  @Test
  void unauthenticatedReportsNeverLowerTheClockAndRediscoverRarely() throws Exception {
    connect();
    RemoteEngine before = session.confirmedEngine();
    CompletableFuture<Response> answer = send(GET);
    for (int i = 0; i < 4; i++) {
      report(ENGINE.at(1, 1), NONE, UsmReport.TIME_WINDOW);
    }
    assertFailed(answer, Kind.REJECTED, "time window");
    assertThat(session.confirmedEngine()).isEqualTo(before);

    answer = send(GET);
    report(REBORN, NONE, UsmReport.UNKNOWN_ENGINE);
    assertFailed(answer, Kind.REJECTED, "engine id");

    rig.advance(UsmState.REDISCOVERY_INTERVAL);
    answer = send(GET);
    report(REBORN, NONE, UsmReport.UNKNOWN_ENGINE);
    report(REBORN, NONE, UsmReport.UNKNOWN_ENGINE);
    assertThat(session.confirmedEngine()).isEqualTo(before);
    respond(REBORN);
    assertThat(answer).isCompleted();
    assertThat(session.confirmedEngine().id()).isEqualTo(REBORN.id());
  }

  @Test
  void rediscoversAnAgentThatMeetsAnOldEngineIdWithSilence() throws Exception {
    connect();
    for (int i = 0; i < 2; i++) {
      CompletableFuture<Response> lost = send(GET);
      assertThat(Packets.header(rig.sent.remove().bytes()).engine()).isEqualTo(ENGINE.id());
      rig.advance(TIMEOUT);
      assertFailed(lost, Kind.TIMEOUT, "no answer from 192.0.2.1:161");
    }
    CompletableFuture<Response> answer = send(GET);
    report(REBORN, NONE, UsmReport.UNKNOWN_ENGINE);
    respond(REBORN);
    assertThat(answer).isCompleted();
  }

  @Test
  void learnsTheTimeFromAnAgentThatHidesItInDiscovery() throws Exception {
    for (SecurityLevel level : List.of(AUTH, NONE)) {
      CompletableFuture<Response> answer =
          rig.open("192.0.2.1", 161, USER).send(GET, TIMEOUT).toFuture();
      report(ENGINE.at(0, 0), NONE, UsmReport.UNKNOWN_ENGINE);
      report(ENGINE, level, UsmReport.TIME_WINDOW);
      assertThat(Packets.header(rig.sent.element().bytes()).time()).isEqualTo(5000);
      respond(ENGINE);
      assertThat(answer).isCompleted();
    }
  }

  @Test
  void namesAnUnknownContextAndSilenceInDiscovery() throws Exception {
    CompletableFuture<Response> silent = send(GET);
    rig.sent.remove();
    rig.advance(TIMEOUT);
    assertFailed(silent, Kind.TIMEOUT, "does not speak SNMPv3");

    connect();
    CompletableFuture<Response> answer = send(new Request.Get("red", List.of()));
    report(ENGINE, PRIVACY, UsmReport.UNKNOWN_CONTEXT);
    assertFailed(answer, Kind.REJECTED, "does not know the context 'red'");
  }

  private void connect() throws MalformedException {
    CompletableFuture<Response> answer = send(GET);
    report(ENGINE, NONE, UsmReport.UNKNOWN_ENGINE);
    respond(ENGINE);
    assertThat(answer).isCompleted();
  }

  private CompletableFuture<Response> send(Request request) {
    return session.send(request, TIMEOUT).toFuture();
  }

  private void report(Engine engine, SecurityLevel level, UsmReport report)
      throws MalformedException {
    rig.reply(engine.report(rig.sent.remove().bytes(), level, report), AGENT);
  }

  /** Answers the next request, and returns its type. */
  private int respond(Engine engine) throws MalformedException {
    byte[] request = rig.sent.remove().bytes();
    rig.reply(engine.respond(request), AGENT);
    return engine.open(request).type();
  }
}
