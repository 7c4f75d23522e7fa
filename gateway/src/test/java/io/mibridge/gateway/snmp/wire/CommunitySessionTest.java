package io.mibridge.gateway.snmp.wire;

import static io.mibridge.gateway.snmp.wire.Fixtures.GET;
import static io.mibridge.gateway.snmp.wire.Fixtures.V2C;
import static org.assertj.core.api.Assertions.assertThat;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException.Kind;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What all versions share, shown on v2c against a scripted agent. */
class CommunitySessionTest {
  private static final InetSocketAddress AGENT = Rig.at("192.0.2.1", 161);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  private final Rig rig = new Rig();
  private WireSession session = rig.open("192.0.2.1", 161, V2C);

  @AfterEach
  void noTimerIsLeft() {
    assertThat(rig.timers()).isZero();
  }

  @Test
  void onlyTheRightReplyCounts() throws Exception {
    CompletableFuture<Response> answer = send(GET);
    int id = sentId();
    byte[] right = Packets.v2c("x", Packets.response(id));
    rig.reply(Packets.v2c("x", Packets.response(id + 1)), AGENT);
    rig.reply(MessageWriter.community(0, Octets.EMPTY, Packets.response(id)), AGENT);
    rig.reply(Packets.v2c("x", Packets.pdu(Pdu.GET, id)), AGENT);
    rig.reply(right, Rig.at("192.0.2.2", 161));
    rig.reply(right, Rig.at("192.0.2.1", 162));
    rig.reply(new byte[] {1, 2, 3}, AGENT);
    assertThat(answer).isNotDone();

    rig.reply(right, AGENT);
    rig.reply(right, AGENT);
    assertThat(answer.getNow(null).size()).isEqualTo(right.length);
    assertThat(rig.shared.counters.snapshot())
        .isEqualTo(new SessionStats(1, 8, 0, 2, 2, 2, 1, 0, 0));
  }

  @Test
  void timesOutOnTimeWithoutRepeatingAndNamesAnotherSource() throws Exception {
    CompletableFuture<Response> answer = send(GET);
    rig.reply(Packets.v2c("x", Packets.response(sentId())), Rig.at("192.0.2.9", 1161));
    rig.advance(TIMEOUT.minusNanos(1));
    assertThat(answer).isNotDone();
    rig.advance(Duration.ofNanos(1));
    Fixtures.assertFailed(answer, Kind.TIMEOUT, "192.0.2.9:1161");
    assertThat(rig.sent).isEmpty();
  }

  @Test
  void theFenceIsAskedWhenASetLeavesAndNotBefore() throws Exception {
    AtomicReference<String> refusal = new AtomicReference<>();
    rig.hosts.put("edge", List.of(AGENT.getAddress()));
    session = new WireSession(new Endpoint("edge", 161, V2C, false), rig.dispatcher, refusal::get);
    CompletableFuture<Response> set =
        session.send(new Request.Set("", List.of()), TIMEOUT).toFuture();
    refusal.set("the lease has run out");
    rig.advance(Duration.ZERO);
    Fixtures.assertFailed(set, Kind.NOT_SENT, "the lease has run out");
    assertThat(rig.sent).isEmpty();

    CompletableFuture<Response> get = send(GET);
    rig.reply(Packets.v2c("x", Packets.response(sentId())), AGENT);
    assertThat(get).isCompleted();
  }

  @Test
  void acceptsAnotherSourceWhenAllowed() throws Exception {
    session = new WireSession(new Endpoint("192.0.2.1", 161, V2C, true), rig.dispatcher);
    CompletableFuture<Response> answer = send(GET);
    rig.reply(Packets.v2c("x", Packets.response(sentId())), Rig.at("192.0.2.9", 1161));
    assertThat(answer).isCompleted();
  }

  @Test
  void readsPaddedIdsLongLengthsAndEmptyHeaderFields() throws Exception {
    CompletableFuture<Response> answer = send(GET);
    String body = "02060000%08x 0200 0200 30820008 3006 06022b06 0200".formatted(sentId());
    rig.reply(Packets.hex("30820021 020101 0400 a2820018" + body + "0000"), AGENT);
    assertThat(answer.getNow(null).varBinds())
        .containsExactly(new VarBind(Oid.parse("1.3.6"), SnmpValue.NoValue.MALFORMED));
    assertThat(rig.shared.counters.snapshot().malformedVarBinds()).isEqualTo(1);
  }

  @Test
  void aTruncatedReplyIsNotATimeout() throws Exception {
    CompletableFuture<Response> answer = send(GET);
    byte[] whole = Packets.v2c("x", Packets.response(sentId()));
    rig.reply(Arrays.copyOf(whole, whole.length - 3), AGENT);
    Fixtures.assertFailed(answer, Kind.UNDECODABLE, "does not decode");
  }

  @Test
  void cancellingAndClosingLeaveNothingBehind() throws Exception {
    send(GET).cancel(false);
    rig.reply(Packets.v2c("x", Packets.response(sentId())), AGENT);
    assertThat(rig.shared.counters.snapshot().unmatched()).isEqualTo(1);

    CompletableFuture<Response> inFlight = send(Fixtures.SET);
    session.close();
    Fixtures.assertFailed(inFlight, Kind.TIMEOUT, "closed");
    Fixtures.assertFailed(send(GET), Kind.NOT_SENT, "closed");
  }

  @Test
  void refusesWhatSnmpCannotCarry() {
    VarBind wide = new VarBind(Fixtures.SYS_CONTACT, SnmpValue.integer(1L << 31));
    VarBind huge = new VarBind(Fixtures.SYS_CONTACT, SnmpValue.text("x".repeat(70_000)));
    Fixtures.assertFailed(send(new Request.Set("", List.of(wide))), Kind.NOT_SENT, "2147483648");
    Fixtures.assertFailed(send(new Request.Set("", List.of(huge))), Kind.NOT_SENT, "datagram");
    Fixtures.assertFailed(send(new Request.Get("", List.of(Oid.of(1, 40)))), Kind.NOT_SENT, "1.40");
    session = rig.open("192.0.2.1", 161, Fixtures.community(Credentials.Version.V1, "c"));
    Fixtures.assertFailed(send(new Request.GetBulk("", 0, 5, List.of())), Kind.NOT_SENT, "GETBULK");
    assertThat(rig.sent).isEmpty();
  }

  @Test
  void passesOnWhyADatagramDidNotLeave() {
    rig.sendError = "Network is unreachable";
    Fixtures.assertFailed(send(GET), Kind.NOT_SENT, "Network is unreachable");
  }

  @Test
  void followsAHostNameAfterFailures() {
    session = rig.open("router", 161, V2C);
    Fixtures.assertFailed(send(GET), Kind.NOT_SENT, "router does not resolve");
    rig.advance(Duration.ofSeconds(5));

    InetSocketAddress second = Rig.at("2001:db8::1", 161);
    rig.hosts.put("router", List.of(AGENT.getAddress(), second.getAddress()));
    assertThat(unansweredTo()).isEqualTo(AGENT);
    assertThat(unansweredTo()).isEqualTo(second);

    InetSocketAddress moved = Rig.at("192.0.2.77", 161);
    rig.hosts.put("router", List.of(moved.getAddress()));
    unansweredTo();
    assertThat(unansweredTo()).isEqualTo(moved);

    rig.hosts.clear();
    rig.advance(Duration.ofSeconds(5));
    unansweredTo();
    assertThat(unansweredTo()).as("the last known address").isEqualTo(moved);
  }

  private InetSocketAddress unansweredTo() {
    CompletableFuture<Response> answer = send(GET);
    rig.advance(TIMEOUT);
    Fixtures.assertFailed(answer, Kind.TIMEOUT, "router:161");
    return rig.sent.remove().to();
  }

  private CompletableFuture<Response> send(Request request) {
    CompletableFuture<Response> answer = session.send(request, TIMEOUT).toFuture();
    rig.advance(Duration.ZERO);
    return answer;
  }

  private int sentId() throws MalformedException {
    return Packets.communityPdu(rig.sent.remove().bytes()).requestId();
  }
}
