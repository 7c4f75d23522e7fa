package io.mibridge.gateway.snmp.wire;

import static java.util.Objects.requireNonNull;

import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpException.Kind;
import io.mibridge.mapping.smi.VarBind;
import io.netty.util.NetUtil;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.MonoSink;

/**
 * One request, from subscription to answer, on its session's loop. It has at most one message in
 * flight, and each message gets the whole timeout.
 */
abstract class Exchange {
  private static final int NO_ID = 0;

  final WireSession session;
  final Dispatcher dispatcher;
  final SessionCounters counters;
  final Request request;

  private final Duration timeout;
  private final MonoSink<Response> sink;

  private int id = NO_ID;
  private @Nullable InetSocketAddress destination;
  private @Nullable Disposable timer;
  private @Nullable String remark;
  private boolean awaitingLookup;
  private int transmissions;
  private boolean done;

  Exchange(WireSession session, Request request, Duration timeout, MonoSink<Response> sink) {
    this.session = session;
    this.dispatcher = session.dispatcher;
    this.counters = dispatcher.shared.counters;
    this.request = request;
    this.timeout = timeout;
    this.sink = sink;
  }

  /** Sends the first message. The agent's address is known by now. */
  abstract void begin();

  /** Takes a message that has the right id and source. */
  abstract void receive(Message message, int size) throws MalformedException;

  /** Notes that the time ran out, and returns what to add to the error: a likely cause, or "". */
  abstract String timedOut();

  final void start() {
    if (done) {
      return;
    }
    if (session.peer.current() != null) {
      begin();
      return;
    }
    awaitingLookup = true;
    startTimer();
    if (!session.peer.resolve()) {
      lookedUp();
    }
  }

  final void lookedUp() {
    if (awaitingLookup && !done) {
      awaitingLookup = false;
      if (session.peer.current() == null) {
        fail(Kind.NOT_SENT, "the host name " + session.endpoint.host() + " does not resolve");
      } else {
        begin();
      }
    }
  }

  /** Sends the message that the writer makes for a new id. Replies to earlier ones are ignored. */
  final void transmit(IntFunction<byte[]> writer) {
    if (done) {
      return;
    }
    stopWaiting();
    id = dispatcher.expect(this);
    byte[] datagram;
    try {
      datagram = writer.apply(id);
    } catch (IllegalArgumentException e) {
      notSent(String.valueOf(e.getMessage()));
      return;
    }
    if (datagram.length > MessageWriter.MAX_SIZE) {
      notSent("a request of " + datagram.length + " bytes does not fit a datagram");
      return;
    }
    // Checked here, since a lookup or SNMPv3 discovery may have taken seconds.
    String refusal = request instanceof Request.Set ? session.fence.refusal() : null;
    if (refusal != null) {
      notSent(refusal);
      return;
    }
    destination = requireNonNull(session.peer.current());
    startTimer();
    transmissions++;
    counters.sent.increment();
    dispatcher.socket.send(datagram, destination, this::sendFailed);
  }

  final void offer(Message message, int size, InetSocketAddress from) {
    if (!from.equals(destination) && !session.endpoint.acceptOtherSources()) {
      counters.wrongSource.increment();
      remark(
          "a reply came from "
              + NetUtil.toSocketAddressString(from)
              + " instead, and this target does not accept other sources");
      return;
    }
    try {
      receive(message, size);
    } catch (MalformedException e) {
      counters.undecodable.increment();
      undecodable(
          message, "the reply from " + session.endpoint + " does not decode: " + e.getMessage());
    }
  }

  /** Handles a reply that does not decode. */
  void undecodable(Message message, String why) {
    fail(Kind.UNDECODABLE, why);
  }

  /** Drops a reply and keeps waiting, since anyone on the path could have sent it. */
  final void ignore(String why) {
    counters.wrongSecurity.increment();
    remark("ignored a reply that " + why);
  }

  /** Keeps something to say if the time runs out. */
  final void remark(String text) {
    remark = text;
  }

  final void succeed(Pdu pdu, int size, int engineBoots) throws MalformedException {
    List<VarBind> varBinds = dispatcher.decoder.decode(pdu.varBinds());
    if (dispatcher.decoder.malformed() > 0) {
      counters.malformedVarBinds.add(dispatcher.decoder.malformed());
    }
    session.peer.answered();
    finish();
    sink.success(
        new Response(
            ErrorStatus.of(pdu.errorStatus()),
            Math.max(0, pdu.errorIndex()),
            varBinds,
            size,
            transmissions,
            engineBoots));
  }

  final void fail(Kind kind, String message) {
    if (!done) {
      finish();
      sink.error(new SnmpException(kind, message));
    }
  }

  final void notSent(String why) {
    fail(Kind.NOT_SENT, "cannot send to " + session.endpoint + ": " + why);
  }

  final void abort() {
    fail(
        destination == null ? Kind.NOT_SENT : Kind.TIMEOUT,
        "the session to " + session.endpoint + " was closed before an answer came");
  }

  /** Ends without a signal. */
  final void finish() {
    done = true;
    stopWaiting();
    session.finished(this);
  }

  final void stopWaiting() {
    if (id != NO_ID) {
      dispatcher.forget(id);
      id = NO_ID;
    }
    if (timer != null) {
      timer.dispose();
      timer = null;
    }
  }

  private void sendFailed(String why) {
    session.peer.failed();
    notSent(why);
  }

  private void startTimer() {
    timer = dispatcher.loop.schedule(this::expire, timeout.toNanos());
  }

  private void expire() {
    timer = null;
    String limit = timeout.toMillis() + " ms";
    if (awaitingLookup) {
      fail(
          Kind.NOT_SENT,
          "the host name " + session.endpoint.host() + " did not resolve in " + limit);
      return;
    }
    counters.timeouts.increment();
    session.peer.failed();
    String hint = timedOut();
    String detail = remark == null ? hint : remark;
    fail(
        Kind.TIMEOUT,
        "no answer from "
            + session.endpoint
            + " in "
            + limit
            + (detail.isEmpty() ? "" : ": " + detail));
  }
}
