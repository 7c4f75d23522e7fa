package io.mibridge.gateway.cluster;

import com.google.protobuf.InvalidProtocolBufferException;
import io.grpc.Status;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.Path;
import io.mibridge.gnmi.SubscribeResponse;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/**
 * One shard's part of a STREAM subscription, which follows the shard from owner to owner. Each new
 * owner sends all values again. A leaf that it leaves out is deleted only when it has proved the
 * leaf absent, because a device that does not answer has its leaves left out too.
 */
final class Leg {
  static final byte[] SYNC =
      SubscribeResponse.newBuilder().setSyncResponse(true).build().toByteArray();

  private static final int PATHS_A_QUESTION = 500;
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** Takes its turn in the leg's one sequence, and returns what the client is sent. */
  private interface Event {
    byte @Nullable [] apply();
  }

  private final Route route;
  private final String target;
  private final byte[] request;
  private final boolean updatesOnly;
  private final KnownLeaves known = new KnownLeaves();
  private volatile boolean everSynced;
  private volatile boolean synced;
  private volatile boolean settled;

  /** {@code request} must ask for first values even if the client does not: they are noted. */
  Leg(Route route, String target, byte[] request, boolean updatesOnly) {
    this.route = route;
    this.target = target;
    this.request = request;
    this.updatesOnly = updatesOnly;
  }

  /** The responses, with {@link #SYNC} itself once. */
  Flux<byte[]> responses() {
    return route
        .network()
        .owners()
        .watch(route.shard())
        .switchMap(owner -> owner.map(this::follow).orElse(Flux.empty()))
        .mapNotNull(Event::apply);
  }

  private Flux<Event> follow(Owner owner) {
    Flux<Event> stream =
        route.to(owner, Protocol.SUBSCRIBE, request).map(response -> () -> received(response));
    return Flux.<Event>just(this::restart)
        .concatWith(stream.mergeWith(inquiries(owner)))
        .retryWhen(Retry.fixedDelay(Long.MAX_VALUE, Route.RETRY).filter(this::isPassing));
  }

  /** A device that is silent just as it moves does not end a stream that it would not have. */
  private boolean isPassing(Throwable failure) {
    return PeerFailure.isPassing(failure)
        || (everSynced && !synced && PeerFailure.isAnswer(failure, Status.Code.UNAVAILABLE));
  }

  private byte @Nullable [] restart() {
    synced = false;
    known.doubtAll();
    return null;
  }

  private byte @Nullable [] received(byte[] response) {
    KnownLeaves.Seen seen = known.note(response);
    boolean first = !everSynced;
    if (seen == KnownLeaves.Seen.SYNC) {
      synced = true;
      everSynced = true;
      return first ? SYNC : null;
    }
    return updatesOnly && first && seen == KnownLeaves.Seen.FIRST_VALUES ? null : response;
  }

  /** Asks about the leaves in doubt, ever more rarely, until there are none. */
  private Flux<Event> inquiries(Owner owner) {
    Flux<Event> round =
        Flux.defer(
            () -> {
              List<Notification> doubts = synced ? known.doubts(PATHS_A_QUESTION) : List.of();
              settled = synced && doubts.isEmpty();
              return Flux.fromIterable(doubts).concatMap(doubt -> inquire(owner, doubt));
            });
    return round.repeatWhen(
        rounds ->
            rounds
                .takeWhile(any -> !settled)
                .scan(Route.RETRY, (pause, any) -> synced ? longer(pause) : Route.RETRY)
                .skip(1)
                .concatMap(Mono::delay));
  }

  private static Duration longer(Duration pause) {
    Duration twice = pause.multipliedBy(2);
    return twice.compareTo(LONGEST_PAUSE) < 0 ? twice : LONGEST_PAUSE;
  }

  private Flux<Event> inquire(Owner owner, Notification doubt) {
    // Notifications do not name a target that the client chose by its port or metadata.
    Notification.Builder question = doubt.toBuilder();
    if (doubt.getPrefix().getTarget().isEmpty()) {
      question.getPrefixBuilder().setTarget(target);
    }
    return route
        .to(owner, Protocol.ABSENT, question.build().toByteArray())
        .<Event>map(answer -> () -> deletes(answer, doubt.getPrefix()))
        .onErrorComplete(PeerFailure.class);
  }

  private byte @Nullable [] deletes(byte[] answer, Path prefix) {
    try {
      Notification deletes =
          known.settle(Notification.parseFrom(answer).toBuilder().setPrefix(prefix).build());
      return deletes.getDeleteCount() == 0
          ? null
          : SubscribeResponse.newBuilder().setUpdate(deletes).build().toByteArray();
    } catch (InvalidProtocolBufferException e) {
      throw new UncheckedIOException(e);
    }
  }
}
