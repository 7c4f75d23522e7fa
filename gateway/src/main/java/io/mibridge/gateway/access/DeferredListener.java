package io.mibridge.gateway.access;

import io.grpc.ServerCall;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds a call's events until its real listener exists, then hands them over in order and one at a
 * time. Few can wait: gRPC delivers no message until the service asks for it.
 */
final class DeferredListener<T> extends ServerCall.Listener<T> {
  private final Queue<Consumer<ServerCall.Listener<T>>> waiting = new ArrayDeque<>();
  private ServerCall.@Nullable Listener<T> delegate;
  private boolean cancelled;

  synchronized boolean isCancelled() {
    return cancelled;
  }

  /**
   * Replays what waited. The listener hears of the call's end even if it throws on the way there.
   */
  void start(ServerCall.Listener<T> listener, Consumer<RuntimeException> onFailure) {
    for (var event = next(listener); event != null; event = next(listener)) {
      try {
        event.accept(listener);
      } catch (RuntimeException e) {
        onFailure.accept(e);
      }
    }
  }

  private synchronized @Nullable Consumer<ServerCall.Listener<T>> next(
      ServerCall.Listener<T> listener) {
    if (waiting.isEmpty()) {
      delegate = listener;
    }
    return waiting.poll();
  }

  private void deliver(Consumer<ServerCall.Listener<T>> event) {
    ServerCall.Listener<T> listener;
    synchronized (this) {
      listener = delegate;
      if (listener == null) {
        waiting.add(event);
        return;
      }
    }
    event.accept(listener);
  }

  @Override
  public void onMessage(T message) {
    deliver(listener -> listener.onMessage(message));
  }

  @Override
  public void onHalfClose() {
    deliver(ServerCall.Listener::onHalfClose);
  }

  @Override
  public void onReady() {
    deliver(ServerCall.Listener::onReady);
  }

  @Override
  public void onComplete() {
    deliver(ServerCall.Listener::onComplete);
  }

  @Override
  public void onCancel() {
    synchronized (this) {
      cancelled = true;
    }
    deliver(ServerCall.Listener::onCancel);
  }
}
