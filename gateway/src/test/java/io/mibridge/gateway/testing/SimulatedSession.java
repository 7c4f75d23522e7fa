package io.mibridge.gateway.testing;

import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.simulator.Device;
import io.mibridge.simulator.Pdu;
import io.mibridge.simulator.Reply;
import java.time.Duration;
import java.util.Optional;
import reactor.core.publisher.Mono;

/** The wire to a simulated device in virtual time: a millisecond each way, and no sockets. */
public final class SimulatedSession implements SnmpSession {
  public static final Duration ONE_WAY = Duration.ofMillis(1);

  private final Device agent;
  private final VirtualLoop loop;
  private final boolean v1;

  public SimulatedSession(Device agent, VirtualLoop loop, boolean v1) {
    this.agent = agent;
    this.loop = loop;
    this.v1 = v1;
  }

  @Override
  public Mono<Response> send(Request request, Duration timeout) {
    return Mono.create(
        sink ->
            loop.schedule(
                () -> {
                  Pdu pdu = pdu(request).inContext(request.context());
                  Optional<Reply> reply = agent.handle(v1 ? pdu.asV1() : pdu);
                  Duration left = timeout.minus(ONE_WAY);
                  Duration back = reply.map(it -> it.delay().plus(ONE_WAY)).orElse(left);
                  if (back.compareTo(left) < 0) {
                    loop.schedule(
                        () -> sink.success(response(reply.orElseThrow())), back.toNanos());
                  } else {
                    SnmpException silence =
                        new SnmpException(
                            SnmpException.Kind.TIMEOUT, "no answer within " + timeout);
                    sink.onCancel(loop.schedule(() -> sink.error(silence), left.toNanos()));
                  }
                },
                ONE_WAY.toNanos()));
  }

  @Override
  public void close() {}

  private static Response response(Reply reply) {
    return new Response(
        ErrorStatus.valueOf(reply.status().name()),
        reply.errorIndex(),
        reply.varBinds(),
        reply.size());
  }

  private static Pdu pdu(Request request) {
    if (request instanceof Request.Get get) {
      return Pdu.get(get.oids());
    }
    if (request instanceof Request.GetNext next) {
      return Pdu.getNext(next.oids());
    }
    if (request instanceof Request.GetBulk bulk) {
      return Pdu.getBulk(bulk.nonRepeaters(), bulk.repetitions(), bulk.oids());
    }
    return Pdu.set(((Request.Set) request).varBinds());
  }
}
