package io.mibridge.gateway.snmp.wire;

import static java.util.Objects.requireNonNull;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException.Kind;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.MonoSink;

/**
 * A request over SNMPv3, with the discovery that it needs (RFC 3414 section 4).
 *
 * <p>Most reports are not authenticated, so they cannot prove that a SET was not carried out. A SET
 * therefore goes only to an engine that a harmless request has confirmed, and is sent again only
 * after an authenticated report.
 */
final class UsmExchange extends Exchange {
  /** Any response will do, even one that says that sysUpTime.0 is hidden. */
  static final Request PROBE = new Request.Get("", List.of(Oid.parse("1.3.6.1.2.1.1.3.0")));

  private static final Request DISCOVERY = new Request.Get("", List.of());

  private final UsmState state;

  /** The engine that the message in flight is for; null during discovery. */
  private @Nullable RemoteEngine engine;

  private boolean probing;
  private int requestId;
  private boolean discovered;
  private boolean synchronised;

  UsmExchange(
      WireSession session,
      UsmState state,
      Request request,
      Duration timeout,
      MonoSink<Response> sink) {
    super(session, request, timeout, sink);
    this.state = state;
  }

  @Override
  void begin() {
    RemoteEngine known = state.engine();
    if (known == null || (state.isInDoubt() && state.mayRediscover(dispatcher.loop.now()))) {
      discover();
    } else {
      sendTo(known);
    }
  }

  @Override
  void receive(Message message, int size) throws MalformedException {
    RemoteEngine used = engine;
    if (!(message instanceof Message.Usm reply)) {
      ignore("has another SNMP version");
    } else if (used == null) {
      receiveDiscovery(reply.header());
    } else if (reply.header().level() == SecurityLevel.NONE) {
      receivePlain(reply, used, size);
    } else if (reply.header().level().compareTo(state.level) > 0) {
      ignore("has another security level");
    } else if (!isFor(reply.header(), used)
        || !dispatcher.crypto.isAuthentic(reply, requireNonNull(used.keys().auth()))) {
      ignore("fails authentication");
    } else {
      receiveAuthentic(reply, used, size);
    }
  }

  @Override
  void undecodable(Message message, String why) {
    if (message instanceof Message.Usm reply && reply.header().level() == state.level) {
      super.undecodable(message, why);
    } else {
      remark(why);
    }
  }

  @Override
  String timedOut() {
    state.timedOut();
    RemoteEngine used = engine;
    if (used == null) {
      return "the device is down, or does not speak SNMPv3";
    }
    Credentials.Privacy privacy = state.user.privacy();
    RemoteEngine known = state.engine();
    boolean keysHaveWorked = known != null && known.confirmed() && !discovered;
    if (privacy != null && !keysHaveWorked) {
      return "it answers discovery, so check the privacy password and protocol"
          + otherVariant(privacy.protocol())
          + (request.context().isEmpty() ? "" : ", and the context '" + request.context() + "'");
    }
    return request.context().isEmpty()
        ? ""
        : "the device is down, or does not know the context '" + request.context() + "'";
  }

  private void discover() {
    engine = null;
    discovered = true;
    transmit(
        id ->
            MessageWriter.plain(
                new UsmHeader(id, SecurityLevel.NONE, true, Octets.EMPTY, 0, 0, Octets.EMPTY),
                MessageWriter.scoped(
                    Octets.EMPTY, Octets.EMPTY, PduWriter.request(DISCOVERY, id))));
  }

  private void receiveDiscovery(UsmHeader header) {
    if (header.engine().length() == 0) {
      ignore("names no engine id");
      return;
    }
    stopWaiting();
    session.peer.answered();
    EngineClock clock = EngineClock.of(header, dispatcher.loop.now());
    RemoteEngine known = state.engine();
    if (known != null && known.id().equals(header.engine())) {
      tryEngine(new RemoteEngine(known.id(), known.keys(), clock, false));
    } else {
      dispatcher.shared.hashing.execute(() -> deriveKeys(header.engine(), clock));
    }
  }

  /** Runs off the loop. */
  private void deriveKeys(Octets id, EngineClock clock) {
    try {
      UsmKeys keys = new UsmCrypto(dispatcher.shared.masterKeys).keys(state.user, id);
      dispatcher.loop.execute(() -> tryEngine(new RemoteEngine(id, keys, clock, false)));
    } catch (RuntimeException e) {
      dispatcher.loop.execute(() -> notSent(String.valueOf(e.getMessage())));
    }
  }

  private void tryEngine(RemoteEngine candidate) {
    state.discovered(candidate);
    sendTo(candidate);
  }

  private void sendTo(RemoteEngine target) {
    engine = target;
    probing = request instanceof Request.Set && (!target.confirmed() || state.isInDoubt());
    Request next = probing ? PROBE : request;
    requestId = dispatcher.ids.next();
    int boots = target.clock().boots();
    int time = target.clock().timeAt(dispatcher.loop.now());
    transmit(
        id ->
            dispatcher.crypto.seal(
                new UsmHeader(id, state.level, true, target.id(), boots, time, state.userName),
                target.keys(),
                MessageWriter.scoped(
                    target.id(),
                    Octets.utf8(request.context()),
                    PduWriter.request(next, requestId))));
  }

  private void receivePlain(Message.Usm reply, RemoteEngine used, int size)
      throws MalformedException {
    Pdu pdu = ScopedPdu.read(reply.payload()).pdu();
    if (pdu.type() != Pdu.REPORT) {
      receiveResponse(reply.header(), pdu, used, size);
      return;
    }
    UsmReport report = UsmReport.of(dispatcher.decoder.decode(pdu.varBinds()));
    boolean restarted =
        report == UsmReport.UNKNOWN_ENGINE
            || report == UsmReport.TIME_WINDOW
            || !reply.header().engine().equals(used.id());
    if (request instanceof Request.Set && !probing) {
      state.doubt();
      remark("an unauthenticated report says that the agent " + complaint(report));
    } else if (restarted && !discovered && state.mayRediscover(dispatcher.loop.now())) {
      discover();
    } else if (report == UsmReport.TIME_WINDOW && discovered && !synchronised) {
      // Some agents leave this report unsigned. Its clock is stored only once a reply confirms it.
      synchronised = true;
      EngineClock clock = EngineClock.of(reply.header(), dispatcher.loop.now());
      sendTo(new RemoteEngine(used.id(), used.keys(), clock, false));
    } else {
      reject(report);
    }
  }

  private void receiveAuthentic(Message.Usm reply, RemoteEngine used, int size)
      throws MalformedException {
    Pdu pdu = dispatcher.crypto.open(reply, used.keys()).pdu();
    if (pdu.type() != Pdu.REPORT) {
      receiveResponse(reply.header(), pdu, used, size);
      return;
    }
    UsmReport report = UsmReport.of(dispatcher.decoder.decode(pdu.varBinds()));
    EngineClock clock = EngineClock.of(reply.header(), dispatcher.loop.now());
    RemoteEngine stored = state.confirm(used, clock);
    if (report == UsmReport.TIME_WINDOW && !synchronised && stored.clock().equals(clock)) {
      synchronised = true;
      sendTo(stored);
    } else {
      reject(report);
    }
  }

  private void receiveResponse(UsmHeader header, Pdu pdu, RemoteEngine used, int size)
      throws MalformedException {
    if (header.level() != state.level) {
      ignore("has another security level");
    } else if (pdu.type() != Pdu.RESPONSE || pdu.requestId() != requestId || !isFor(header, used)) {
      ignore("is not the response to this request");
    } else {
      RemoteEngine stored = state.confirm(used, EngineClock.of(header, dispatcher.loop.now()));
      if (probing) {
        sendTo(stored);
      } else {
        succeed(pdu, size, header.boots());
      }
    }
  }

  private boolean isFor(UsmHeader header, RemoteEngine used) {
    return header.engine().equals(used.id()) && header.user().equals(state.userName);
  }

  private void reject(UsmReport report) {
    session.peer.answered();
    fail(Kind.REJECTED, session.endpoint + " " + complaint(report));
  }

  private String complaint(UsmReport report) {
    Credentials.Privacy privacy = state.user.privacy();
    return report.complaint()
        + switch (report) {
          case UNKNOWN_USER -> " '" + state.user.user() + "'";
          case UNKNOWN_CONTEXT -> " '" + request.context() + "'";
          case DECRYPTION -> privacy == null ? "" : otherVariant(privacy.protocol());
          default -> "";
        };
  }

  private static String otherVariant(Credentials.PrivacyProtocol protocol) {
    return switch (protocol) {
      case AES_192 -> " (the device may mean AES-192-C)";
      case AES_256 -> " (the device may mean AES-256-C)";
      case AES_192_C -> " (the device may mean AES-192)";
      case AES_256_C -> " (the device may mean AES-256)";
      case DES, AES_128 -> "";
    };
  }
}
