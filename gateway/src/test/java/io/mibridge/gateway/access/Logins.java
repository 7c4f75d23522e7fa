package io.mibridge.gateway.access;

import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.mibridge.gateway.config.AccessConfig;
import java.util.List;

/** Stands in for a login, whose password would be hashed on another thread. */
public final class Logins {
  private Logins() {}

  /** Makes each call that of a user who may read only under these prefixes. */
  public static ServerInterceptor reading(String... prefixes) {
    Caller reader =
        new Caller(
            "reader", List.of(new AccessConfig.Rule(false, List.of("*"), List.of(prefixes))));
    return new ServerInterceptor() {
      @Override
      public <Q, R> ServerCall.Listener<Q> interceptCall(
          ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        return Contexts.interceptCall(
            Context.current().withValue(Caller.KEY, reader), call, headers, next);
      }
    };
  }
}
