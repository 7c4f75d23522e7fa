package io.mibridge.gateway.cluster;

import io.grpc.ServerCallHandler;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.mibridge.gateway.gnmi.Statuses;
import java.io.IOException;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.Exceptions;
import reactor.core.publisher.Mono;

/** Serving unary calls from a Mono. */
final class Rpc {
  /** Answers one request. */
  interface Handler<Q, R> {
    Mono<R> handle(Q request) throws IOException;
  }

  private Rpc() {}

  static <Q, R> ServerCallHandler<Q, R> unary(Handler<Q, R> handler) {
    ServerCalls.UnaryMethod<Q, R> method =
        (request, observer) -> {
          Disposable.Swap work = Disposables.swap();
          ((ServerCallStreamObserver<R>) observer).setOnCancelHandler(work::dispose);
          work.update(
              Mono.fromCallable(() -> handler.handle(request))
                  .flatMap(response -> response)
                  .subscribe(
                      response -> {
                        observer.onNext(response);
                        observer.onCompleted();
                      },
                      failure -> observer.onError(statusOf(failure).asRuntimeException())));
        };
    return ServerCalls.asyncUnaryCall(method);
  }

  static Status statusOf(Throwable failure) {
    Throwable first = Exceptions.unwrapMultiple(failure).get(0);
    return first instanceof PeerFailure peer ? peer.status() : Statuses.of(first);
  }
}
