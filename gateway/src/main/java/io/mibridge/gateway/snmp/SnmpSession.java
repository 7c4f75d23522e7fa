package io.mibridge.gateway.snmp;

import java.time.Duration;
import reactor.core.publisher.Mono;

/** The wire to one agent. Every call and every signal happens on the device's {@link Loop}. */
public interface SnmpSession extends AutoCloseable {
  /**
   * Sends the request once for each subscription, and never repeats one that the agent may have
   * carried out: retries are the caller's. SNMPv3 discovery happens inside, when needed. Fails with
   * {@link SnmpException}; an error-status is a response, not a failure.
   */
  Mono<Response> send(Request request, Duration timeout);

  @Override
  void close();
}
