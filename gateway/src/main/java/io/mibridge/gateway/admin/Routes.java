package io.mibridge.gateway.admin;

import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/**
 * What the admin port serves.
 *
 * @param metrics the Prometheus text
 * @param page answers every other path
 */
public record Routes(
    BooleanSupplier ready, Supplier<byte[]> metrics, Function<WebRequest, Mono<Reply>> page) {
  /** Probes are answered at once, so that a slow scrape or page cannot fail them. */
  Mono<Reply> answer(WebRequest request, Executor workers) {
    return switch (request.path()) {
      case "/healthz" -> Mono.just(Reply.text(200, "ok"));
      case "/readyz" ->
          Mono.just(ready.getAsBoolean() ? Reply.text(200, "ready") : Reply.text(503, "not ready"));
      case "/metrics" ->
          Mono.fromSupplier(
                  () -> Reply.ok("text/plain; version=0.0.4; charset=utf-8", metrics.get()))
              .subscribeOn(Schedulers.fromExecutor(workers));
      default ->
          Mono.defer(() -> page.apply(request)).subscribeOn(Schedulers.fromExecutor(workers));
    };
  }
}
