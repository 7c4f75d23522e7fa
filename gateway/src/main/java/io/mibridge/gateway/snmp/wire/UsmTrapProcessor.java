package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Octets;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The SNMPv3 half of the trap port. Until a message has proved authentic, it costs a bounded number
 * of hashes and nothing of it is kept.
 */
final class UsmTrapProcessor {
  private static final int KEYS_KEPT = 32_768;

  /** Answers to unauthenticated discovery, whose source address may be a victim's. */
  static final int REPORTS_A_SECOND = 2_000;

  private record KeyName(Credentials.Usm user, Octets engine) {}

  private record Opened(UsmHeader header, Credentials.Usm user, UsmKeys keys, ScopedPdu scoped) {}

  private final Attribution attribution;
  private final LocalEngine engine;
  private final UsmCrypto crypto;
  private final DatagramSender socket;
  private final VarBindDecoder decoder = new VarBindDecoder();
  private final MessageDigest digest = UsmProtocols.digest("SHA-256");
  private final Map<KeyName, UsmKeys> provenKeys = new LinkedHashMap<>(16, 0.75f, true);

  private long reportSecond;
  private int reportsThisSecond;
  private long unknownEngines;
  private long outsideWindow;

  UsmTrapProcessor(
      Attribution attribution, LocalEngine engine, UsmCrypto crypto, DatagramSender socket) {
    this.attribution = attribution;
    this.engine = engine;
    this.crypto = crypto;
    this.socket = socket;
  }

  TrapOutcome receive(Message.Usm message, InetSocketAddress from, long now)
      throws MalformedException {
    UsmHeader header = message.header();
    if (header.engine().length() == 0) {
      return announceEngine(message, from, now);
    }
    boolean toUs = header.engine().equals(engine.id());
    TrapOutcome failure = attribution.failure(from, null);
    for (Credentials.Usm user : attribution.candidates(from, header)) {
      UsmKeys keys = authenticate(message, user);
      if (keys == null) {
        continue;
      }
      if (toUs && header.level() != SecurityLevel.NONE && !engine.isInWindow(header, now)) {
        announceTime(message, keys, from, now);
        return header.boots() == 0 ? TrapOutcome.DISCOVERY : TrapOutcome.REPLAYED;
      }
      if (header.level() != SecurityLevel.of(user)) {
        continue;
      }
      Opened opened;
      try {
        opened = new Opened(header, user, keys, crypto.open(message, keys));
      } catch (MalformedException e) {
        if (header.level() != SecurityLevel.PRIVACY) {
          throw e;
        }
        continue; // The privacy key is wrong, but another device's may be right.
      }
      if (opened.scoped().pdu().type() == Pdu.INFORM && !toUs) {
        return announceEngine(message, from, now);
      }
      failure = deliver(message, opened, from, now);
      if (failure != TrapOutcome.UNATTRIBUTED && failure != TrapOutcome.WRONG_CREDENTIALS) {
        return failure;
      }
    }
    return failure;
  }

  /** The user's keys, if the message is authentic under them or the user has none. */
  private @Nullable UsmKeys authenticate(Message.Usm message, Credentials.Usm user) {
    Credentials.Auth auth = user.auth();
    boolean signed = message.header().level() != SecurityLevel.NONE;
    if (auth == null || !signed) {
      return auth == null && !signed ? UsmKeys.NONE : null;
    }
    KeyName name = new KeyName(user, message.header().engine());
    UsmKeys keys = provenKeys.get(name);
    var key = keys == null ? null : keys.auth();
    if (!crypto.isAuthentic(message, key == null ? crypto.authKey(auth, name.engine()) : key)) {
      return null;
    }
    if (keys == null) {
      keys = crypto.keys(user, name.engine());
      provenKeys.put(name, keys);
      if (provenKeys.size() > KEYS_KEPT) {
        provenKeys.remove(provenKeys.keySet().iterator().next());
      }
    }
    return keys;
  }

  private TrapOutcome deliver(Message.Usm message, Opened opened, InetSocketAddress from, long now)
      throws MalformedException {
    UsmHeader header = opened.header();
    Notification notification = Notification.read(opened.scoped().pdu(), decoder);
    Pdu inform = notification.inform();
    List<Registration> devices =
        inform == null
            ? attribution.byEngine(from, notification.origin(), opened.user(), header.engine())
            : attribution.byAddress(from, notification.origin(), opened.user());
    if (devices.isEmpty()) {
      return attribution.failure(from, notification.origin());
    }
    byte[] context = opened.scoped().context().toArray();
    Trap trap = notification.toTrap(new String(context, StandardCharsets.UTF_8));
    if (inform != null) {
      TrapOutcome outcome = deliverInform(trap, devices, opened, from, now);
      if (outcome == TrapOutcome.REPLAYED) {
        announceTime(message, opened.keys(), from, now);
      }
      return outcome;
    }
    if (header.level() == SecurityLevel.NONE) {
      return TrapOutcome.of(devices, (device, certain) -> device.offerTrap(trap, certain));
    }
    long mac = ByteBuffer.wrap(message.mac().rest()).getLong();
    boolean relayed = notification.origin() != null && attribution.isRelay(from);
    return TrapOutcome.of(
        devices,
        (device, alone) -> {
          // An engine id that the device is not known by may be its new one, or may mark a
          // recording of some other device with the same keys.
          boolean certain = alone && (relayed || device.mayHave(header.engine()));
          return device.offerSignedTrap(trap, certain, header, mac, now);
        });
  }

  private TrapOutcome deliverInform(
      Trap trap, List<Registration> devices, Opened opened, InetSocketAddress from, long now) {
    UsmHeader header = opened.header();
    ScopedPdu scoped = opened.scoped();
    long fingerprint = Notification.fingerprint(scoped.pdu(), digest) ^ scoped.context().hashCode();
    int ourTime = engine.clock().timeAt(now);
    int time = header.level() == SecurityLevel.NONE ? ourTime : header.time();
    TrapOutcome outcome =
        TrapOutcome.of(
            devices,
            (device, certain) -> device.offerInform(trap, certain, fingerprint, time, now));
    if (outcome.isAcknowledged()) {
      Tlv response =
          MessageWriter.scoped(
              scoped.contextEngine(), scoped.context(), PduWriter.acknowledgement(scoped.pdu()));
      send(engine.replyHeader(header, header.level(), now), opened.keys(), response, from);
    }
    return outcome;
  }

  private TrapOutcome announceEngine(Message.Usm message, InetSocketAddress from, long now) {
    if (!attribution.isKnown(from)) {
      return TrapOutcome.UNATTRIBUTED;
    }
    long second = TimeUnit.NANOSECONDS.toSeconds(now);
    if (second != reportSecond) {
      reportSecond = second;
      reportsThisSecond = 0;
    }
    if (message.header().reportable() && reportsThisSecond < REPORTS_A_SECOND) {
      reportsThisSecond++;
      UsmHeader header = engine.replyHeader(message.header(), SecurityLevel.NONE, now);
      send(header, UsmKeys.NONE, report(message, UsmReport.UNKNOWN_ENGINE, ++unknownEngines), from);
    }
    return TrapOutcome.DISCOVERY;
  }

  private void announceTime(Message.Usm message, UsmKeys keys, InetSocketAddress from, long now) {
    if (message.header().reportable()) {
      UsmHeader header = engine.replyHeader(message.header(), SecurityLevel.AUTH, now);
      send(header, keys, report(message, UsmReport.TIME_WINDOW, ++outsideWindow), from);
    }
  }

  private Tlv report(Message.Usm message, UsmReport report, long count) {
    int requestId;
    try {
      requestId = ScopedPdu.read(message.payload()).pdu().requestId();
    } catch (MalformedException e) {
      requestId = Integer.MAX_VALUE; // It is encrypted (RFC 3412 section 7.1, step 3c).
    }
    return MessageWriter.scoped(
        engine.id(), Octets.EMPTY, PduWriter.report(requestId, report.varBind(count)));
  }

  // If a reply does not leave, the sender repeats its message.
  private void send(UsmHeader header, UsmKeys keys, Tlv scopedPdu, InetSocketAddress to) {
    socket.send(crypto.seal(header, keys, scopedPdu), to, why -> {});
  }
}
