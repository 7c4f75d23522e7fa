package io.mibridge.simulator.udp;

import io.mibridge.simulator.Notification;
import io.mibridge.simulator.Reply;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.snmp4j.CommandResponder;
import org.snmp4j.CommandResponderEvent;
import org.snmp4j.MessageDispatcher;
import org.snmp4j.MessageDispatcherImpl;
import org.snmp4j.PDU;
import org.snmp4j.ScopedPDU;
import org.snmp4j.TransportStateReference;
import org.snmp4j.UserTarget;
import org.snmp4j.mp.CounterSupport;
import org.snmp4j.mp.DefaultCounterListener;
import org.snmp4j.mp.MPv3;
import org.snmp4j.mp.SnmpConstants;
import org.snmp4j.mp.StatusInformation;
import org.snmp4j.security.SecurityLevel;
import org.snmp4j.security.SecurityModel;
import org.snmp4j.security.SecurityModels;
import org.snmp4j.security.USM;
import org.snmp4j.smi.Address;
import org.snmp4j.smi.Integer32;
import org.snmp4j.smi.OctetString;
import org.snmp4j.smi.UdpAddress;
import org.snmp4j.transport.AbstractTransportMapping;
import org.snmp4j.transport.TransportType;

/**
 * One boot of one device's SNMPv3 engine: SNMP4J's own message processing and USM, turned into
 * functions from bytes to bytes. It never calls the device, so its lock comes after the device's.
 */
final class UsmEngine {
  /** What a datagram was: a PDU that passed security, or the cause of a report, or neither. */
  record Received(@Nullable CommandResponderEvent<?> event, @Nullable ByteBuffer report) {}

  private final UsmKeys keys;
  private final byte[] engineId;
  private final USM usm;
  private final MPv3 processing;
  private final MessageDispatcher dispatcher = new MessageDispatcherImpl();
  private final Outbox outbox = new Outbox();
  private @Nullable CommandResponderEvent<?> accepted;

  UsmEngine(UsmKeys keys, List<User> users, byte[] engineId, int boots) {
    this.keys = keys;
    this.engineId = engineId;
    CounterSupport counters = new CounterSupport() {};
    counters.addCounterListener(new DefaultCounterListener());
    usm = new USM(keys.protocols(), new OctetString(engineId), boots, counters);
    users.forEach(user -> keys.add(user, engineId, usm));
    SecurityModels models = SecurityModels.getCollection(new SecurityModel[] {usm});
    processing = new MPv3(engineId, null, keys.protocols(), models, counters);
    dispatcher.addMessageProcessingModel(processing);
    dispatcher.addTransportMapping(outbox);
    dispatcher.addCommandResponder(
        new CommandResponder() {
          @Override
          public <A extends Address> void processPdu(CommandResponderEvent<A> event) {
            accepted = event;
          }
        });
  }

  synchronized Received receive(byte[] datagram, InetSocketAddress from) {
    accepted = null;
    UdpAddress peer = address(from);
    TransportStateReference state =
        new TransportStateReference(
            outbox, peer, null, SecurityLevel.undefined, SecurityLevel.undefined, false, null);
    dispatcher.processMessage(outbox, peer, ByteBuffer.wrap(datagram), state);
    byte[] report = outbox.take();
    return new Received(accepted, report == null ? null : ByteBuffer.wrap(report));
  }

  synchronized byte @Nullable [] respond(CommandResponderEvent<?> event, Reply reply)
      throws IOException {
    ScopedPDU request = (ScopedPDU) event.getPDU();
    ScopedPDU response = Pdus.response(reply, new ScopedPDU());
    response.setContextEngineID(request.getContextEngineID());
    response.setContextName(request.getContextName());
    response.setRequestID(request.getRequestID());
    int excess = response.getBERLength() - event.getMaxSizeResponsePDU();
    while (excess > 0 && request.getType() == PDU.GETBULK && response.size() > 0) {
      excess -= response.get(response.size() - 1).getBERLength();
      response.trim();
    }
    dispatcher.returnResponsePdu(
        event.getMessageProcessingModel(),
        event.getSecurityModel(),
        event.getSecurityName(),
        event.getSecurityLevel(),
        response,
        event.getMaxSizeResponsePDU(),
        event.getStateReference(),
        new StatusInformation());
    return outbox.take();
  }

  synchronized void forget(CommandResponderEvent<?> event) {
    dispatcher.releaseStateReference(MPv3.ID, event.getPduHandle());
  }

  /** Until the receiver's engine is known, an inform goes out as a probe that draws a report. */
  synchronized byte @Nullable [] notification(
      Notification notification, Receiver receiver, User user, int requestId) throws IOException {
    UdpAddress to = address(receiver.address());
    boolean inform = receiver.kind().isInform();
    ScopedPDU pdu = Pdus.notification(notification, inform, new ScopedPDU());
    pdu.setContextEngineID(new OctetString(engineId));
    pdu.setContextName(UsmKeys.octets(notification.context()));
    pdu.setRequestID(new Integer32(requestId));
    OctetString authority = inform ? processing.getEngineID(to) : new OctetString(engineId);
    UserTarget<UdpAddress> target = new UserTarget<>();
    target.setAddress(to);
    target.setVersion(SnmpConstants.version3);
    target.setSecurityName(UsmKeys.octets(user.name()));
    target.setSecurityLevel(UsmKeys.level(user));
    if (authority == null) {
      pdu.clear();
      pdu.setType(PDU.GET);
      pdu.setRequestID(new Integer32(requestId));
      target.setSecurityName(new OctetString());
      target.setSecurityLevel(SecurityLevel.NOAUTH_NOPRIV);
    } else {
      if (inform) {
        keys.add(user, authority.getValue(), usm);
      }
      target.setAuthoritativeEngineID(authority.getValue());
    }
    dispatcher.sendPdu(outbox, target, pdu, inform);
    return outbox.take();
  }

  private static UdpAddress address(InetSocketAddress address) {
    return new UdpAddress(address.getAddress(), address.getPort());
  }

  /** A transport that only keeps the last message, so that faults can delay or damage it. */
  private static final class Outbox extends AbstractTransportMapping<UdpAddress> {
    private byte @Nullable [] message;

    byte @Nullable [] take() {
      byte[] taken = message;
      message = null;
      return taken;
    }

    @Override
    public void sendMessage(
        UdpAddress to, byte[] bytes, TransportStateReference state, long timeout, int retries) {
      message = bytes;
    }

    @Override
    public Class<? extends Address> getSupportedAddressClass() {
      return UdpAddress.class;
    }

    @Override
    public UdpAddress getListenAddress() {
      return new UdpAddress(0);
    }

    @Override
    public TransportType getSupportedTransportType() {
      return TransportType.any;
    }

    @Override
    public boolean isListening() {
      return true;
    }

    @Override
    public void listen() {}

    @Override
    public void close() {}
  }
}
