package io.mibridge.simulator.udp;

import io.mibridge.simulator.Notification;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.snmp4j.PDU;
import org.snmp4j.smi.Integer32;

/** Sends one device's notifications, and repeats each inform until it is acknowledged. */
final class Notifier implements Consumer<Notification> {
  private static final int MAX_WAITING = 256;
  private static final int ATTEMPTS = 4;
  private static final Duration TIMEOUT = Duration.ofSeconds(1);

  /** One report tells the receiver's engine id, and one its time. */
  private static final int REPORTS_HEEDED = 2;

  private record Outgoing(Notification notification, Receiver to, int id, AtomicInteger reports) {}

  private final Agent agent;
  private final SimulatorServer server;
  private final Access access;
  private final List<Receiver> receivers = new CopyOnWriteArrayList<>();
  private final Map<Integer, Outgoing> waiting = new ConcurrentHashMap<>();
  private final AtomicInteger ids = new AtomicInteger();
  private final AtomicLong acknowledged = new AtomicLong();
  private final AtomicLong abandoned = new AtomicLong();

  Notifier(Agent agent, SimulatorServer server, Access access) {
    this.agent = agent;
    this.server = server;
    this.access = access;
  }

  void add(Receiver receiver) {
    if (receiver.kind().isV3()) {
      user(receiver);
    }
    if (receiver.kind().isInform() && receiver.source() != null) {
      throw new IllegalArgumentException("informs can only leave from the device's own address");
    }
    receivers.add(receiver);
  }

  long acknowledged() {
    return acknowledged.get();
  }

  long abandoned() {
    return abandoned.get();
  }

  @Override
  public void accept(Notification notification) {
    for (Receiver to : receivers) {
      Outgoing outgoing =
          new Outgoing(notification, to, ids.incrementAndGet(), new AtomicInteger());
      if (!to.kind().isInform()) {
        send(outgoing);
      } else if (waiting.size() >= MAX_WAITING) {
        abandoned.incrementAndGet();
      } else {
        waiting.put(outgoing.id, outgoing);
        attempt(outgoing, ATTEMPTS);
      }
    }
  }

  /** Takes note of a PDU that may answer an inform. */
  void heard(PDU pdu, InetSocketAddress from) {
    if (pdu.getType() == PDU.RESPONSE && waiting.remove(pdu.getRequestID().getValue()) != null) {
      acknowledged.incrementAndGet();
    } else if (pdu.getType() == PDU.REPORT) {
      for (Outgoing inform : waiting.values()) {
        if (inform.to.address().equals(from) && inform.reports.getAndIncrement() < REPORTS_HEEDED) {
          send(inform);
        }
      }
    }
  }

  private void attempt(Outgoing inform, int left) {
    if (left > 0 && waiting.containsKey(inform.id)) {
      send(inform);
      server.later(TIMEOUT, () -> attempt(inform, left - 1));
    } else if (waiting.remove(inform.id) != null) {
      abandoned.incrementAndGet();
    }
  }

  private void send(Outgoing outgoing) {
    Receiver to = outgoing.to;
    try {
      byte[] bytes =
          to.kind().isV3()
              ? agent.engine().notification(outgoing.notification, to, user(to), outgoing.id)
              : community(outgoing).encode();
      if (bytes != null) {
        agent.send(bytes, to.address(), to.source());
      }
    } catch (IOException e) {
      server.dropped(e.toString());
    }
  }

  private CommunityMessage community(Outgoing outgoing) {
    Notification notification = outgoing.notification;
    Receiver to = outgoing.to;
    boolean v1 = to.kind() == Receiver.Kind.V1_TRAP;
    PDU pdu =
        v1
            ? Pdus.v1Trap(notification, agent.address().getAddress())
            : Pdus.notification(notification, to.kind().isInform(), new PDU());
    pdu.setRequestID(new Integer32(outgoing.id));
    String context = notification.context().isEmpty() ? "" : "@" + notification.context();
    return new CommunityMessage(v1, to.principal() + context, pdu);
  }

  private User user(Receiver receiver) {
    return access.users().stream()
        .filter(user -> user.name().equals(receiver.principal()))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("the device has no such SNMPv3 user"));
  }
}
