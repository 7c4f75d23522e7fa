package io.mibridge.gateway.agent;

import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpSession;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Disposables;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

/**
 * One request, sent as often as its schedule says until an answer comes. An earlier send stays open
 * while the later ones go, so a slow answer is not mistaken for a lost one.
 */
final class Transmission {
  /** What all transmissions to one device share. */
  record Channel(
      SnmpSession session, Loop loop, RequestQueue queue, Patience patience, DeviceStats stats) {}

  private final Channel channel;
  private final Request request;
  private final Patience.Schedule schedule;
  private final @Nullable Consumer<Response> onLateAnswer;
  private final MonoSink<Response> sink;
  private final Disposable.Composite sends = Disposables.composite();
  private Disposable timer = Disposables.disposed();
  private @Nullable Throwable firstFailure;
  private int sent;
  private int awaited;
  private boolean over;

  private Transmission(
      Channel channel,
      Request request,
      Patience.Schedule schedule,
      @Nullable Consumer<Response> onLateAnswer,
      MonoSink<Response> sink) {
    this.channel = channel;
    this.request = request;
    this.schedule = schedule;
    this.onLateAnswer = schedule.sends() > 1 ? onLateAnswer : null;
    this.sink = sink;
  }

  /**
   * Sends when the rate limit allows.
   *
   * @param onLateAnswer if given, the first send stays open long after the deadline
   */
  static Mono<Response> send(
      Channel channel,
      Request request,
      Patience.Schedule schedule,
      @Nullable Consumer<Response> onLateAnswer) {
    return Mono.create(
        sink ->
            channel
                .queue()
                .whenAllowed(
                    new Transmission(channel, request, schedule, onLateAnswer, sink)::send));
  }

  static boolean isSilence(Throwable failure) {
    return failure instanceof SnmpException snmp
        && (snmp.kind() == SnmpException.Kind.TIMEOUT
            || snmp.kind() == SnmpException.Kind.UNDECODABLE);
  }

  private void send() {
    int number = sent++;
    boolean lingers = number == 0 && onLateAnswer != null;
    long timeout = schedule.deadline() - number * schedule.spacing();
    long sentAt = channel.loop().now();
    awaited += lingers ? 0 : 1;
    channel.queue().charge();
    channel.stats().count(DeviceStats.Counter.REQUESTS);
    if (sent < schedule.sends()) {
      timer = channel.loop().schedule(this::resend, schedule.spacing());
    }
    sends.add(
        channel
            .session()
            .send(
                request,
                Duration.ofNanos(lingers ? Math.max(timeout, Patience.LONGEST_TIMEOUT) : timeout))
            .subscribe(
                response -> answered(response, number, sentAt),
                failure -> failed(failure, lingers)));
  }

  private void resend() {
    channel.stats().count(DeviceStats.Counter.TIMEOUTS);
    send();
  }

  private void answered(Response response, int number, long sentAt) {
    if (!(request instanceof Request.Set)) {
      long roundTrip = (channel.loop().now() - sentAt) / response.roundTrips();
      channel.patience().answered(roundTrip, number > 0);
    }
    if (!over) {
      end();
      sends.dispose();
      sink.success(response);
    } else if (onLateAnswer != null) {
      onLateAnswer.accept(response);
    }
  }

  private void failed(Throwable failure, boolean lingered) {
    if (over) {
      return;
    }
    if (!isSilence(failure)) {
      end();
      sends.dispose();
      sink.error(failure);
      return;
    }
    boolean undecodable = ((SnmpException) failure).kind() == SnmpException.Kind.UNDECODABLE;
    if (undecodable) {
      channel.stats().count(DeviceStats.Counter.UNDECODABLE_REPLIES);
    }
    Throwable first = Objects.requireNonNullElse(firstFailure, failure);
    firstFailure = first;
    awaited -= lingered ? 0 : 1;
    if (awaited > 0) {
      return;
    }
    if (sent < schedule.sends()) {
      timer.dispose();
      send();
      return;
    }
    if (!undecodable) {
      channel.stats().count(DeviceStats.Counter.TIMEOUTS);
    }
    end();
    sink.error(first);
  }

  private void end() {
    over = true;
    timer.dispose();
  }
}
