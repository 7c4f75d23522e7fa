package io.mibridge.gateway.log;

import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.Trap;
import io.mibridge.mapping.mib.MibCatalog;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;
import reactor.core.publisher.Mono;

/**
 * A session that can log each of its PDUs. It sits above the wire, so it never sees a community or
 * a key. While it is off it costs one read of a field.
 */
public final class TracedSession implements SnmpSession {
  private final String target;
  private final SnmpSession wire;
  private final Loop loop;
  private volatile @Nullable MibCatalog catalog;
  private long sent;

  public TracedSession(String target, SnmpSession wire, Loop loop) {
    this.target = target;
    this.wire = wire;
    this.loop = loop;
  }

  /** Starts tracing, with these MIBs to name objects; null stops it. Any thread may call this. */
  public void trace(@Nullable MibCatalog mibs) {
    catalog = mibs;
  }

  @Override
  public Mono<Response> send(Request request, Duration timeout) {
    MibCatalog mibs = catalog;
    return mibs == null
        ? wire.send(request, timeout)
        : Mono.defer(() -> traced(request, timeout, mibs));
  }

  /** Logs a notification of this device. Any thread may call this. */
  public void received(Trap trap) {
    MibCatalog mibs = catalog;
    if (mibs != null) {
      log("< trap " + VarBindText.name(mibs, trap.oid()) + ": " + values(trap.varBinds(), mibs));
    }
  }

  @Override
  public void close() {
    wire.close();
  }

  private Mono<Response> traced(Request request, Duration timeout, MibCatalog mibs) {
    String id = "#" + ++sent;
    long start = loop.now();
    String context = request.context().isEmpty() ? "" : "in context " + request.context() + " ";
    log(id + " > " + context + describe(request, mibs));
    return wire.send(request, timeout)
        .doOnNext(response -> log(id + " < " + since(start) + describe(response, mibs)))
        .doOnError(failure -> log(id + " ! " + since(start) + failure.getMessage()));
  }

  private String since(long start) {
    return String.format(Locale.ROOT, "%.1f ms, ", (loop.now() - start) / 1e6);
  }

  private void log(String text) {
    Log.write(Level.TRACE, "trace", target + " " + text, null);
  }

  private static String describe(Request request, MibCatalog mibs) {
    if (request instanceof Request.Get get) {
      return "GET " + names(get.oids(), mibs);
    } else if (request instanceof Request.GetNext next) {
      return "GETNEXT " + names(next.oids(), mibs);
    } else if (request instanceof Request.GetBulk bulk) {
      return "GETBULK non-repeaters=%s max-repetitions=%s %s"
          .formatted(bulk.nonRepeaters(), bulk.repetitions(), names(bulk.oids(), mibs));
    }
    return "SET " + values(((Request.Set) request).varBinds(), mibs);
  }

  private static String describe(Response response, MibCatalog mibs) {
    String error =
        response.error() == ErrorStatus.NO_ERROR
            ? ""
            : ", " + response.error() + " at " + response.errorIndex();
    return response.size() + " bytes" + error + ": " + values(response.varBinds(), mibs);
  }

  private static String names(List<Oid> oids, MibCatalog mibs) {
    return oids.stream().map(oid -> VarBindText.name(mibs, oid)).collect(Collectors.joining(", "));
  }

  private static String values(List<VarBind> varBinds, MibCatalog mibs) {
    return varBinds.stream().map(it -> VarBindText.of(mibs, it)).collect(Collectors.joining(", "));
  }
}
