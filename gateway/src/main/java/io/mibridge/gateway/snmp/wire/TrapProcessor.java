package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Octets;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;

/** Takes each datagram of the trap port to its outcome, on the receiver's thread. */
final class TrapProcessor {
  /** How many places of an {@code @} are tried as the start of a context. */
  private static final int MAX_SPLITS = 3;

  private final TrapDirectory directory;
  private final Attribution attribution;
  private final LocalEngine engine;
  private final DatagramSender socket;
  private final UsmTrapProcessor usm;
  private final VarBindDecoder decoder = new VarBindDecoder();
  private final MessageDigest digest = UsmProtocols.digest("SHA-256");
  private final Map<TrapOutcome, LongAdder> outcomes = new EnumMap<>(TrapOutcome.class);

  TrapProcessor(
      TrapDirectory directory,
      List<InetAddress> relays,
      LocalEngine engine,
      MasterKeys masterKeys,
      DatagramSender socket) {
    this.directory = directory;
    this.attribution = new Attribution(directory, relays);
    this.engine = engine;
    this.socket = socket;
    this.usm = new UsmTrapProcessor(attribution, engine, new UsmCrypto(masterKeys), socket);
    for (TrapOutcome outcome : TrapOutcome.values()) {
      outcomes.put(outcome, new LongAdder());
    }
  }

  void receive(byte[] bytes, int length, InetSocketAddress from, long now) {
    TrapOutcome outcome;
    try {
      Message message = Message.read(bytes, length);
      outcome =
          message instanceof Message.Usm v3
              ? usm.receive(v3, from, now)
              : receiveCommunity((Message.Community) message, from, now);
    } catch (MalformedException e) {
      outcome = TrapOutcome.UNDECODABLE;
    }
    counter(outcome).increment();
  }

  /** Any thread may call this. */
  TrapStats stats() {
    return new TrapStats(
        outcomes.values().stream().mapToLong(LongAdder::sum).sum(),
        counter(TrapOutcome.ACCEPTED).sum(),
        counter(TrapOutcome.UNATTRIBUTED).sum(),
        counter(TrapOutcome.WRONG_CREDENTIALS).sum(),
        counter(TrapOutcome.UNDECODABLE).sum(),
        counter(TrapOutcome.REPLAYED).sum(),
        counter(TrapOutcome.REFUSED).sum(),
        counter(TrapOutcome.RETRANSMITTED).sum(),
        counter(TrapOutcome.DISCOVERY).sum());
  }

  private TrapOutcome receiveCommunity(Message.Community message, InetSocketAddress from, long now)
      throws MalformedException {
    if (!attribution.isKnown(from)) {
      return TrapOutcome.UNATTRIBUTED;
    }
    // Varbinds are decoded only after the community is checked, unless they say whose it must be.
    Notification relayed = attribution.isRelay(from) ? decode(message) : null;
    InetAddress origin = relayed == null ? null : relayed.origin();
    Octets community = message.community();
    int end = community.length();
    for (int splits = 0; splits <= MAX_SPLITS && end >= 0; splits++) {
      List<Registration> devices =
          attribution.byAddress(from, origin, directory.proofOf(community.slice(0, end)));
      if (!devices.isEmpty()) {
        Octets context = community.slice(Math.min(end + 1, community.length()), community.length());
        Notification notification = relayed == null ? decode(message) : relayed;
        Trap trap = notification.toTrap(new String(context.toArray(), StandardCharsets.UTF_8));
        Pdu inform = notification.inform();
        return inform == null
            ? deliverTrap(trap, devices)
            : deliverInform(trap, devices, message, inform, from, now);
      }
      do {
        end--;
      } while (end >= 0 && community.at(end) != '@');
    }
    return attribution.failure(from, origin);
  }

  private static TrapOutcome deliverTrap(Trap trap, List<Registration> devices) {
    return TrapOutcome.of(devices, (device, certain) -> device.offerTrap(trap, certain));
  }

  private TrapOutcome deliverInform(
      Trap trap,
      List<Registration> devices,
      Message.Community message,
      Pdu inform,
      InetSocketAddress from,
      long now) {
    long fingerprint = Notification.fingerprint(inform, digest) ^ message.community().hashCode();
    int time = engine.clock().timeAt(now);
    TrapOutcome outcome =
        TrapOutcome.of(
            devices,
            (device, certain) -> device.offerInform(trap, certain, fingerprint, time, now));
    if (outcome.isAcknowledged()) {
      Tlv response = PduWriter.acknowledgement(inform);
      // If the acknowledgement does not leave, the sender repeats the inform.
      socket.send(
          MessageWriter.community(message.version(), message.community(), response),
          from,
          why -> {});
    }
    return outcome;
  }

  private Notification decode(Message.Community message) throws MalformedException {
    // Some agents put a trap in the other version's envelope, so the PDU's own type decides.
    return message.pdu().copy().next() == Pdu.V1_TRAP
        ? Notification.readV1(message.pdu(), decoder)
        : Notification.read(Pdu.read(message.pdu()), decoder);
  }

  private LongAdder counter(TrapOutcome outcome) {
    return Objects.requireNonNull(outcomes.get(outcome));
  }
}
