package io.mibridge.gateway.access;

import io.grpc.StatusRuntimeException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLongArray;

/** Counts refusals as they are made. */
final class Refusals {
  private final AtomicLongArray counts = new AtomicLongArray(Refusal.values().length);

  @SuppressWarnings("EnumOrdinal")
  StatusRuntimeException refuse(Refusal why) {
    counts.incrementAndGet(why.ordinal());
    return why.exception();
  }

  <T> CompletableFuture<T> failed(Refusal why) {
    return CompletableFuture.failedFuture(refuse(why));
  }

  @SuppressWarnings("EnumOrdinal")
  long count(Refusal why) {
    return counts.get(why.ordinal());
  }
}
