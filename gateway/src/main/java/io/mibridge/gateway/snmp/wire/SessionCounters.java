package io.mibridge.gateway.snmp.wire;

import java.util.concurrent.atomic.LongAdder;

/** The live form of {@link SessionStats}. */
final class SessionCounters {
  final LongAdder sent = new LongAdder();
  final LongAdder received = new LongAdder();
  final LongAdder timeouts = new LongAdder();
  final LongAdder unmatched = new LongAdder();
  final LongAdder wrongSource = new LongAdder();
  final LongAdder wrongSecurity = new LongAdder();
  final LongAdder undecodable = new LongAdder();
  final LongAdder malformedVarBinds = new LongAdder();
  final LongAdder rediscoveries = new LongAdder();

  SessionStats snapshot() {
    return new SessionStats(
        sent.sum(),
        received.sum(),
        timeouts.sum(),
        unmatched.sum(),
        wrongSource.sum(),
        wrongSecurity.sum(),
        undecodable.sum(),
        malformedVarBinds.sum(),
        rediscoveries.sum());
  }
}
