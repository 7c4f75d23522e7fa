package io.mibridge.gateway.inspect;

import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.config.TargetConfig;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.feed.Stagger;
import io.mibridge.gateway.set.Sets;
import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.gateway.snmp.Loop;
import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.gateway.snmp.SnmpSession;
import io.mibridge.gateway.snmp.wire.Endpoint;
import io.mibridge.gateway.snmp.wire.SnmpStack;
import io.mibridge.gateway.store.Attempt;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.mapping.expr.Reading;
import io.mibridge.mapping.read.Entry;
import io.mibridge.mapping.read.Query;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** One device, read as the gateway reads it, for a caller that may block. It never writes. */
public final class LiveDevice implements AutoCloseable {
  private final SnmpStack stack = new SnmpStack(1);
  private final Loop loop = stack.nextLoop();
  private final TargetConfig target;
  private final Trees trees;
  private final Tap tap;
  private final Device device;

  public LiveDevice(TargetConfig target, Trees trees) {
    this.target = target;
    this.trees = trees;
    this.tap = new Tap(open(target.credentials()));
    this.device = new Device(target, tap, loop, trees, Limits.DEFAULTS, new Stagger());
  }

  public TargetConfig target() {
    return target;
  }

  public Trees trees() {
    return trees;
  }

  /** One request with the target's retries. Fails with {@link SnmpException}. */
  public Response ask(Request request) {
    for (int left = target.retries(); ; left--) {
      try {
        return send(tap, request);
      } catch (SnmpException e) {
        if (left == 0 || e.kind() != SnmpException.Kind.TIMEOUT) {
          throw e;
        }
      }
    }
  }

  /** The dry run of a Set, as text. */
  public String explain(SetRequest request) {
    // A dry run keeps no journal, so this folder is never touched.
    Sets sets = Sets.in(Path.of("state"), trees, Limits.DEFAULTS, Runnable::run);
    return Objects.requireNonNull(sets.explain(device, request).block());
  }

  @Override
  public void close() {
    device.close();
    stack.close();
  }

  Response askOnceWith(Credentials other, Request request) {
    SnmpSession session = open(other);
    try {
      return send(session, request);
    } finally {
      loop.execute(session::close);
    }
  }

  Flux<Entry> read(Query query) {
    return device.read(List.of(query), false).flatMapIterable(piece -> piece.entries());
  }

  /** Repeats a pass until the device has been asked for all that it reads. */
  <T> T resolve(Function<Reading, T> pass) {
    return Objects.requireNonNull(
        device
            .exclusively(
                turn ->
                    turn.resolve(
                        view -> {
                          Reading reading = new Reading(view);
                          return new Attempt<>(pass.apply(reading), reading.missing());
                        }))
            .block());
  }

  Tap tap() {
    return tap;
  }

  Device device() {
    return device;
  }

  private Response send(SnmpSession session, Request request) {
    Duration timeout = target.timeout();
    return Objects.requireNonNull(
        Mono.defer(() -> session.send(request, timeout)).subscribeOn(device.scheduler()).block());
  }

  private SnmpSession open(Credentials credentials) {
    return stack.open(
        loop, new Endpoint(target.host(), target.port(), credentials, target.acceptOtherSources()));
  }
}
