package io.mibridge.gateway.inspect;

import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.smi.VarBind;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** A session whose traffic can be kept for a while. The limits on walks bound how much. */
final class Tap implements SnmpSession {
  /** What went by while some work ran, and that work's result. */
  record Traffic<T>(T result, List<Request> requests, List<VarBind> values) {}

  private final SnmpSession session;
  private @Nullable List<Request> requests;
  private final List<VarBind> values = new ArrayList<>();

  Tap(SnmpSession session) {
    this.session = session;
  }

  <T> Traffic<T> during(Supplier<T> work) {
    List<Request> sent = new ArrayList<>();
    synchronized (this) {
      requests = sent;
      values.clear();
    }
    T result = work.get();
    synchronized (this) {
      requests = null;
      return new Traffic<>(result, sent, List.copyOf(values));
    }
  }

  @Override
  public Mono<Response> send(Request request, Duration timeout) {
    return session
        .send(request, timeout)
        .doOnSubscribe(subscription -> sent(request))
        .doOnNext(response -> answered(request, response));
  }

  @Override
  public void close() {
    session.close();
  }

  private synchronized void sent(Request request) {
    if (requests != null) {
      requests.add(request);
    }
  }

  private synchronized void answered(Request request, Response response) {
    if (requests != null
        && request.context().isEmpty()
        && response.error() == ErrorStatus.NO_ERROR) {
      response.varBinds().stream().filter(it -> Cell.exists(it.value())).forEach(values::add);
    }
  }
}
