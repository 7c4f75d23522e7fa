package io.mibridge.gateway.agent;

import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Mono;

/**
 * Moves modules to where one device has them: a draft has no root, so each vendor chose its own.
 */
public final class Rerooted {
  private final Map<Oid, Oid> outward;
  private final Map<Oid, Oid> inward = new HashMap<>();

  /** Takes the device's root for each root in our MIBs. */
  public Rerooted(Map<Oid, Oid> roots) {
    outward = roots;
    roots.forEach((ours, theirs) -> inward.put(theirs, ours));
  }

  public SnmpSession around(SnmpSession session) {
    if (outward.isEmpty()) {
      return session;
    }
    return new SnmpSession() {
      @Override
      public Mono<Response> send(Request request, Duration timeout) {
        return session.send(moved(request), timeout).map(Rerooted.this::moved);
      }

      @Override
      public void close() {
        session.close();
      }
    };
  }

  public Trap moved(Trap trap) {
    return inward.isEmpty()
        ? trap
        : new Trap(
            move(trap.oid(), inward), trap.upTime(), trap.context(), move(trap.varBinds(), inward));
  }

  private Response moved(Response response) {
    return new Response(
        response.error(),
        response.errorIndex(),
        move(response.varBinds(), inward),
        response.size(),
        response.roundTrips(),
        response.engineBoots());
  }

  private Request moved(Request request) {
    String context = request.context();
    if (request instanceof Request.Get get) {
      return new Request.Get(context, moved(get.oids()));
    }
    if (request instanceof Request.GetNext next) {
      return new Request.GetNext(context, moved(next.oids()));
    }
    if (request instanceof Request.GetBulk bulk) {
      return new Request.GetBulk(
          context, bulk.nonRepeaters(), bulk.repetitions(), moved(bulk.oids()));
    }
    return new Request.Set(context, move(((Request.Set) request).varBinds(), outward));
  }

  private List<Oid> moved(List<Oid> oids) {
    return oids.stream().map(oid -> move(oid, outward)).toList();
  }

  private static List<VarBind> move(List<VarBind> varBinds, Map<Oid, Oid> roots) {
    return varBinds.stream()
        .map(
            varBind ->
                new VarBind(
                    move(varBind.oid(), roots),
                    varBind.value() instanceof SnmpValue.ObjectId id
                        ? new SnmpValue.ObjectId(move(id.oid(), roots))
                        : varBind.value()))
        .toList();
  }

  private static Oid move(Oid oid, Map<Oid, Oid> roots) {
    for (Map.Entry<Oid, Oid> root : roots.entrySet()) {
      if (oid.startsWith(root.getKey())) {
        return root.getValue().append(oid.suffix(root.getKey().length()));
      }
    }
    return oid;
  }
}
