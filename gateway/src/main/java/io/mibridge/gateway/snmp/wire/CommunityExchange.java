package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.Secret;
import io.mibridge.mapping.smi.Octets;
import java.time.Duration;
import org.snmp4j.mp.SnmpConstants;
import reactor.core.publisher.MonoSink;

/** A request over SNMPv1 or SNMPv2c. */
final class CommunityExchange extends Exchange {
  private final Credentials.Community credentials;
  private final int version;

  CommunityExchange(
      WireSession session, Request request, Duration timeout, MonoSink<Response> sink) {
    super(session, request, timeout, sink);
    credentials = (Credentials.Community) session.endpoint.credentials();
    version =
        credentials.version() == Credentials.Version.V1
            ? SnmpConstants.version1
            : SnmpConstants.version2c;
  }

  @Override
  void begin() {
    if (version == SnmpConstants.version1 && request instanceof Request.GetBulk) {
      notSent("SNMPv1 has no GETBULK");
      return;
    }
    Secret secret = request instanceof Request.Set ? credentials.write() : credentials.read();
    String context = request.context();
    Octets community =
        Octets.utf8(context.isEmpty() ? secret.reveal() : secret.reveal() + "@" + context);
    transmit(id -> MessageWriter.community(version, community, PduWriter.request(request, id)));
  }

  // The reply's community is not compared: it travels in the clear beside the id, so it would
  // prove no more than the id does.
  @Override
  void receive(Message message, int size) throws MalformedException {
    if (!(message instanceof Message.Community reply) || reply.version() != version) {
      ignore("has another SNMP version");
    } else if (reply.pdu().copy().next() != Pdu.RESPONSE) {
      ignore("is not a response");
    } else {
      succeed(Pdu.read(reply.pdu()), size, 0);
    }
  }

  @Override
  String timedOut() {
    return "the device is down, or ignores this community"
        + (request.context().isEmpty() ? "" : " with context '" + request.context() + "'");
  }
}
