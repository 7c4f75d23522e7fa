package io.mibridge.gateway.cluster;

import io.grpc.Status;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.gnmi.Paths;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gnmi.GetRequest;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * A Get of {@code *}. Each path is asked for apart, since a shard that has nothing at one would
 * fail them all. Serialised responses merge by being joined.
 */
final class MergedGet {
  private MergedGet() {}

  static Mono<byte[]> run(GetRequest request, List<Route> routes, Limits limits) {
    Paths.checkCount(request.getPathCount(), limits);
    List<GetRequest> parts =
        request.getPathCount() <= 1
            ? List.of(request)
            : request.getPathList().stream()
                .map(path -> request.toBuilder().clearPath().addPath(path).build())
                .toList();
    return Flux.fromIterable(parts)
        .concatMap(part -> ask(part.toByteArray(), routes))
        .collect(
            ByteArrayOutputStream::new,
            (merged, response) -> {
              if (response.length > limits.getBytes() - merged.size()) {
                throw Statuses.error(
                    Status.Code.RESOURCE_EXHAUSTED,
                    "the answer is past limits.get-bytes (%d); Subscribe in ONCE mode has no such limit"
                        .formatted(limits.getBytes()));
              }
              merged.writeBytes(response);
            })
        .map(ByteArrayOutputStream::toByteArray);
  }

  private static Flux<byte[]> ask(byte[] request, List<Route> routes) {
    AtomicReference<Throwable> nothing = new AtomicReference<>();
    return Flux.fromIterable(routes)
        .flatMapSequential(
            route ->
                route
                    .toOwner(Protocol.GET, request, PeerFailure::isPassing)
                    .onErrorResume(
                        failure -> isSilent(failure) || isEmpty(failure),
                        failure -> {
                          nothing.updateAndGet(
                              earlier -> earlier == null || isSilent(failure) ? failure : earlier);
                          return Flux.empty();
                        }))
        .switchIfEmpty(Mono.error(nothing::get));
  }

  private static boolean isEmpty(Throwable failure) {
    return PeerFailure.isAnswer(failure, Status.Code.NOT_FOUND);
  }

  /** None of the shard's devices answers. */
  private static boolean isSilent(Throwable failure) {
    return PeerFailure.isAnswer(failure, Status.Code.UNAVAILABLE);
  }
}
