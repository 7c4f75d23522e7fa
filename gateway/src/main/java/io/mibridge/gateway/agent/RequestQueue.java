package io.mibridge.gateway.agent;

import io.mibridge.gateway.config.Tuning;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpSession;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * Keeps a device within its budget: so many requests in flight, and so many a second. It holds one
 * request for each read in progress, and those are bounded where they start.
 */
final class RequestQueue {
  private static final long BURST_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final SnmpSession session;
  private final Loop loop;
  private final DeviceStats stats;
  private final int maxInFlight;
  private final long spacing;
  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(
          2, Comparator.comparing(Waiting::priority).thenComparingLong(Waiting::turn));
  private long turns;
  private int inFlight;
  private long earliestSend;
  private boolean held;
  private boolean pacing;

  private record Waiting(
      Request request, Priority priority, Duration timeout, long turn, MonoSink<Response> sink) {}

  RequestQueue(SnmpSession session, Loop loop, Tuning tuning, DeviceStats stats) {
    this.session = session;
    this.loop = loop;
    this.stats = stats;
    this.maxInFlight = tuning.maxInFlight();
    this.spacing = TimeUnit.SECONDS.toNanos(1) / tuning.maxRequestsPerSecond();
  }

  /** Sends once. A request that is cancelled before its turn is not sent. */
  Mono<Response> send(Request request, Priority priority, Duration timeout) {
    return Mono.create(
        sink -> {
          Waiting next = new Waiting(request, priority, timeout, turns++, sink);
          waiting.add(next);
          sink.onCancel(() -> waiting.remove(next));
          pump();
        });
  }

  /** While held, only {@link Priority#EXCLUSIVE} requests are sent. */
  void hold(boolean hold) {
    held = hold;
    pump();
  }

  /** Fails the waiting reads, so that each does not sit out its own timeout on a dead device. */
  void failWaiting(SnmpException cause) {
    List<Waiting> failed = new ArrayList<>(waiting);
    failed.removeIf(next -> next.priority() == Priority.EXCLUSIVE);
    waiting.removeIf(next -> next.priority() != Priority.EXCLUSIVE);
    failed.forEach(next -> next.sink().error(cause));
  }

  private void pump() {
    while (!pacing && mayGo()) {
      long now = loop.now();
      if (earliestSend > now) {
        pacing = true;
        loop.schedule(this::resume, earliestSend - now);
        return;
      }
      earliestSend = Math.max(earliestSend, now - BURST_NANOS) + spacing;
      transmit(waiting.remove());
    }
  }

  private void resume() {
    pacing = false;
    pump();
  }

  private boolean mayGo() {
    Waiting next = waiting.peek();
    if (next == null) {
      return false;
    }
    return next.priority() == Priority.EXCLUSIVE ? inFlight == 0 : !held && inFlight < maxInFlight;
  }

  // The agent works on a request whether or not anyone still waits, so it keeps its slot. The
  // caller hears first, so that its next request can take the turn if it ranks higher.
  private void transmit(Waiting next) {
    inFlight++;
    stats.count(DeviceStats.Counter.REQUESTS);
    session
        .send(next.request(), next.timeout())
        .subscribe(
            response -> {
              next.sink().success(response);
              finished();
            },
            failure -> {
              next.sink().error(failure);
              finished();
            });
  }

  private void finished() {
    inFlight--;
    pump();
  }
}
