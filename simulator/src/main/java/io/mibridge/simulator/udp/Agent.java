package io.mibridge.simulator.udp;

import io.mibridge.mapping.smi.Octets;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Reply;
import io.mibridge.simulator.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.ScopedPDU;

/** One device on one UDP socket. */
public final class Agent implements AutoCloseable {
  /** The enterprise number for examples (RFC 5612), then the mark of a free-form engine id. */
  private static final byte[] ENGINE_ID_START = {(byte) 0x80, 0, 0x7E, (byte) 0xD9, 5};

  private record Boot(Device.Engine state, UsmEngine engine) {}

  private final SimulatorServer server;
  private final Device device;
  private final Access access;
  private final DatagramChannel channel;
  private final InetSocketAddress address;
  private final Notifier notifier;
  private @Nullable Boot boot;

  Agent(SimulatorServer server, Device device, Access access, DatagramChannel channel)
      throws IOException {
    this.server = server;
    this.device = device;
    this.access = access;
    this.channel = channel;
    this.address = (InetSocketAddress) channel.getLocalAddress();
    this.notifier = new Notifier(this, server, access);
    device.onNotification(notifier);
  }

  public Device device() {
    return device;
  }

  /** The address that was bound, with its real port. */
  public InetSocketAddress address() {
    return address;
  }

  public Octets engineId() {
    return Octets.of(engineId(device.engine()));
  }

  /** Sends the device's notifications to one more receiver. */
  public void notify(Receiver receiver) {
    notifier.add(receiver);
  }

  /** How many informs a receiver has acknowledged. */
  public long informsAcknowledged() {
    return notifier.acknowledged();
  }

  /** How many informs were given up: never acknowledged, or beyond the 256 that may wait. */
  public long informsAbandoned() {
    return notifier.abandoned();
  }

  @Override
  public void close() throws IOException {
    device.removeListener(notifier);
    server.release(this, channel);
  }

  void receive(byte[] datagram, InetSocketAddress from) throws IOException {
    CommunityMessage message = CommunityMessage.decode(datagram);
    if (message != null) {
      receiveCommunity(message, from);
    } else if (!access.users().isEmpty()) {
      receiveUsm(datagram, from);
    }
  }

  private void receiveCommunity(CommunityMessage message, InetSocketAddress from) {
    notifier.heard(message.pdu(), from);
    String written = context(message.community(), access.writeCommunity());
    String context =
        written != null ? written : context(message.community(), access.readCommunity());
    Pdu request = context == null ? null : Pdus.request(message.pdu(), message.v1(), context);
    if (request != null) {
      boolean denied = written == null && request.type() == Pdu.Type.SET;
      (denied ? refuse(request, Status.NO_ACCESS, 1) : device.handle(request))
          .ifPresent(reply -> deliver(message.response(reply).encode(), reply, from));
    }
  }

  private static @Nullable String context(String given, @Nullable String community) {
    if (given.equals(community)) {
      return "";
    }
    return community != null && given.startsWith(community + "@")
        ? given.substring(community.length() + 1)
        : null;
  }

  private void receiveUsm(byte[] datagram, InetSocketAddress from) throws IOException {
    UsmEngine engine = engine();
    UsmEngine.Received received = engine.receive(datagram, from);
    if (received.report() != null && !device.isSilent()) {
      send(received.report().array(), from, null);
    }
    CommandResponderEvent<?> event = received.event();
    if (event == null || !(event.getPDU() instanceof ScopedPDU pdu)) {
      return;
    }
    notifier.heard(pdu, from);
    Pdu request = Pdus.request(pdu, false, text(pdu.getContextName().getValue()));
    Optional<Reply> reply = Optional.empty();
    if (request != null) {
      String name = text(event.getSecurityName());
      boolean allowed =
          access.users().stream()
              .anyMatch(u -> u.name().equals(name) && UsmKeys.level(u) <= event.getSecurityLevel());
      reply = allowed ? device.handle(request) : refuse(request, Status.AUTHORIZATION_ERROR, 0);
    }
    byte[] response = reply.isPresent() ? engine.respond(event, reply.get()) : null;
    if (response == null) {
      engine.forget(event);
    } else {
      deliver(response, reply.get(), from);
    }
  }

  private Optional<Reply> refuse(Pdu request, Status status, int errorIndex) {
    return device.isSilent()
        ? Optional.empty()
        : Optional.of(Reply.error(request, status, errorIndex));
  }

  private void deliver(byte[] whole, Reply reply, InetSocketAddress to) {
    boolean cut = reply.oddities().contains(Reply.Oddity.CUT_SHORT);
    byte[] bytes = cut ? Arrays.copyOf(whole, whole.length - 3) : whole;
    InetAddress source =
        reply.oddities().contains(Reply.Oddity.FROM_ANOTHER_PORT) ? address.getAddress() : null;
    Runnable sending =
        () -> {
          send(bytes, to, source);
          if (reply.oddities().contains(Reply.Oddity.SENT_TWICE)) {
            send(bytes, to, source);
          }
        };
    if (reply.delay().isZero()) {
      sending.run();
    } else {
      server.later(reply.delay(), sending);
    }
  }

  /** Sends from the device's socket, or from a new port of {@code source}. */
  void send(byte[] bytes, InetSocketAddress to, @Nullable InetAddress source) {
    try {
      if (source == null) {
        if (channel.send(ByteBuffer.wrap(bytes), to) == 0) {
          server.dropped("the send buffer is full");
        }
        return;
      }
      try (DatagramChannel other = DatagramChannel.open()) {
        other.bind(new InetSocketAddress(source, 0)).send(ByteBuffer.wrap(bytes), to);
      }
    } catch (IOException e) {
      server.dropped(e.toString());
    }
  }

  /** The engine of the present boot, made on first use: most devices of a fleet never need one. */
  UsmEngine engine() {
    synchronized (device) {
      Device.Engine state = device.engine();
      Boot known = boot;
      if (known == null || !known.state.equals(state)) {
        known =
            new Boot(
                state,
                new UsmEngine(server.keys(), access.users(), engineId(state), state.boots()));
        boot = known;
      }
      return known.engine;
    }
  }

  private byte[] engineId(Device.Engine state) {
    ByteBuffer id = ByteBuffer.allocate(64);
    if (access.engineId() != null) {
      id.put(access.engineId().toArray());
    } else {
      id.put(ENGINE_ID_START).put(address.getAddress().getAddress());
      id.putShort((short) address.getPort());
    }
    if (state.identity() > 0) {
      id.put((byte) state.identity());
    }
    return Arrays.copyOf(id.array(), id.position());
  }

  private static String text(byte[] bytes) {
    return new String(bytes, StandardCharsets.UTF_8);
  }
}
