package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Trap;
import io.mibridge.gateway.snmp.TrapHandler;
import io.mibridge.mapping.smi.Octets;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One device at the receiver, with the memory of what it has sent. The receiver's thread owns it.
 */
final class Registration {
  private static final Logger LOG = LoggerFactory.getLogger(Registration.class);

  /** A device has one engine, but may get a new one, or send through a relay's. */
  private static final int ENGINES_KEPT = 8;

  final TrapSource source;
  final WireSession session;

  private final TrapHandler handler;
  private final Map<Octets, ReplayGuard> guards = new LinkedHashMap<>(2, 0.75f, true);
  private @Nullable RecentMessages informs;
  private boolean handlerHasFailed;

  Registration(TrapSource source, TrapHandler handler) {
    if (!(source.session() instanceof WireSession wire)) {
      throw new IllegalArgumentException(source.name() + " needs a session from SnmpStack.open");
    }
    this.source = source;
    this.session = wire;
    this.handler = handler;
  }

  /** The configured engine id, or else the discovered one. Any thread may call this. */
  @Nullable Octets engineId() {
    RemoteEngine polled = session.confirmedEngine();
    return source.engineId() == null && polled != null ? polled.id() : source.engineId();
  }

  /** Whether an engine id agrees with what is known of the device. */
  boolean mayHave(Octets engine) {
    Octets known = engineId();
    return known == null || known.equals(engine);
  }

  TrapOutcome offerTrap(Trap trap, boolean certain) {
    try {
      return handler.accept(trap, certain) ? TrapOutcome.ACCEPTED : TrapOutcome.REFUSED;
    } catch (RuntimeException e) {
      if (!handlerHasFailed) {
        handlerHasFailed = true;
        LOG.error("the trap handler of {} failed; repeats are only counted", source.name(), e);
      }
      return TrapOutcome.REFUSED;
    }
  }

  TrapOutcome offerSignedTrap(Trap trap, boolean certain, UsmHeader header, long mac, long now) {
    RemoteEngine polled = session.confirmedEngine();
    EngineClock polledClock =
        polled != null && polled.id().equals(header.engine()) ? polled.clock() : null;
    ReplayGuard.Verdict verdict =
        guard(header.engine()).judge(EngineClock.of(header, now), mac, polledClock);
    if (verdict == ReplayGuard.Verdict.STALE) {
      // Either a replay, or the device restarted without counting the boot. A poll can tell.
      session.checkClock();
    }
    return verdict == ReplayGuard.Verdict.FRESH ? offerTrap(trap, certain) : TrapOutcome.REPLAYED;
  }

  /**
   * Delivers an inform unless it has been delivered before.
   *
   * @param engineTime the receiver's time as the message gives it; if not authenticated, as it is
   */
  TrapOutcome offerInform(Trap trap, boolean certain, long fingerprint, int engineTime, long now) {
    if (informs == null) {
      informs = new RecentMessages();
    }
    RecentMessages recent = informs;
    if (recent.contains(fingerprint, now)) {
      return TrapOutcome.RETRANSMITTED;
    }
    if (recent.mayHaveForgotten(engineTime, now)) {
      return TrapOutcome.REPLAYED;
    }
    TrapOutcome outcome = offerTrap(trap, certain);
    if (outcome == TrapOutcome.ACCEPTED) {
      recent.add(fingerprint, engineTime, now);
    }
    return outcome;
  }

  private ReplayGuard guard(Octets engine) {
    ReplayGuard guard = guards.computeIfAbsent(engine, unused -> new ReplayGuard());
    if (guards.size() > ENGINES_KEPT) {
      guards.remove(guards.keySet().iterator().next());
    }
    return guard;
  }
}
