package io.mibridge.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.util.retry.Retry;

/**
 * The way of one client's call to one shard.
 *
 * @param fallbackTarget what the client's metadata or listener named
 */
record Route(
    Network network, int shard, String user, boolean mayWrite, @Nullable String fallbackTarget) {
  /** What all routes share. */
  record Network(Member self, Owners owners, Peers peers) {}

  static final Duration RETRY = Duration.ofMillis(250);

  Flux<byte[]> to(Owner owner, MethodDescriptor<byte[], byte[]> method, byte[] request) {
    return Flux.defer(() -> network.peers().call(owner, method, headers(), request));
  }

  /** Calls the owner, and goes on trying for as long as a shard may take to move. */
  Flux<byte[]> toOwner(
      MethodDescriptor<byte[], byte[]> method, byte[] request, Predicate<Throwable> mayRepeat) {
    return Flux.defer(
        () -> {
          Moment start = Moment.now();
          Predicate<Throwable> inTime =
              failure -> !Moment.now().isSurelyPast(start, network.self().patience());
          return Flux.defer(() -> once(method, request))
              .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, RETRY).filter(mayRepeat.and(inTime)));
        });
  }

  Flux<byte[]> once(MethodDescriptor<byte[], byte[]> method, byte[] request) {
    Owner owner = network.owners().of(shard);
    return owner != null
        ? to(owner, method, request)
        : Flux.error(
            new PeerFailure(
                PeerFailure.Kind.UNDELIVERED,
                Status.UNAVAILABLE.withDescription("no replica owns shard " + shard)));
  }

  private Metadata headers() {
    Metadata headers = new Metadata();
    headers.put(Protocol.SHARD, Integer.toString(shard));
    headers.put(Protocol.USER, user.getBytes(UTF_8));
    if (mayWrite) {
      headers.put(Protocol.MAY_WRITE, "true");
    }
    if (fallbackTarget != null) {
      headers.put(Protocol.TARGET, fallbackTarget);
    }
    return headers;
  }
}
