package io.mibridge.gateway.snmp.wire;

import io.mibridge.gateway.snmp.Credentials;
import io.mibridge.mapping.smi.Octets;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * One session's SNMPv3 state. It is not shared between sessions, so agents with the same engine id
 * cannot disturb each other. Once confirmed, only an authenticated reply changes the engine.
 */
final class UsmState {
  static final Duration REDISCOVERY_INTERVAL = Duration.ofSeconds(5);
  private static final Duration CLOCK_CHECK_INTERVAL = Duration.ofSeconds(30);

  /** Some agents meet a stale engine id or clock with silence, where a report is due. */
  private static final int TIMEOUTS_BEFORE_DOUBT = 2;

  final Credentials.Usm user;
  final Octets userName;
  final SecurityLevel level;

  private final Endpoint endpoint;
  private final SharedServices shared;
  private final Runnable onNewEngine;
  private final Throttle rediscoveries = new Throttle(REDISCOVERY_INTERVAL);
  private final Throttle setbacks = new Throttle(REDISCOVERY_INTERVAL);
  private final Throttle clockChecks = new Throttle(CLOCK_CHECK_INTERVAL);

  private volatile @Nullable RemoteEngine engine;
  private int doubts;

  UsmState(Credentials.Usm user, Endpoint endpoint, SharedServices shared, Runnable onNewEngine) {
    this.user = user;
    this.userName = Octets.utf8(user.user());
    this.level = SecurityLevel.of(user);
    this.endpoint = endpoint;
    this.shared = shared;
    this.onNewEngine = onNewEngine;
  }

  @Nullable RemoteEngine engine() {
    return engine;
  }

  /** Whether recent failures suggest that the engine is no longer as stored. */
  boolean isInDoubt() {
    return doubts >= TIMEOUTS_BEFORE_DOUBT;
  }

  void doubt() {
    doubts = TIMEOUTS_BEFORE_DOUBT;
  }

  void timedOut() {
    doubts = Math.min(doubts + 1, TIMEOUTS_BEFORE_DOUBT);
  }

  boolean mayRediscover(long now) {
    return counted(rediscoveries.tryPass(now));
  }

  synchronized boolean mayCheckClock(long now) {
    return clockChecks.tryPass(now);
  }

  /** Takes the result of discovery, unless something better is known. */
  void discovered(RemoteEngine candidate) {
    RemoteEngine known = engine;
    if (known == null || !known.confirmed()) {
      engine = candidate;
    }
  }

  /**
   * Takes the clock of an authenticated reply. Its random message id shows it to be fresh, so it
   * may even set the clock back, though only at a limited rate.
   *
   * @param used the engine that the request was sent to
   * @return the engine as it is now stored
   */
  RemoteEngine confirm(RemoteEngine used, EngineClock clock) {
    RemoteEngine known = engine;
    doubts = 0;
    boolean same = known != null && known.confirmed() && known.id().equals(used.id());
    if (known != null
        && same
        && clock.isBefore(known.clock())
        && !counted(setbacks.tryPass(clock.readAt()))) {
      return known;
    }
    RemoteEngine confirmed = new RemoteEngine(used.id(), used.keys(), clock, true);
    if (same) {
      engine = confirmed;
    } else {
      release();
      engine = confirmed;
      shared.claimEngine(used.id(), endpoint);
      onNewEngine.run();
    }
    return confirmed;
  }

  void release() {
    RemoteEngine known = engine;
    if (known != null && known.confirmed()) {
      shared.releaseEngine(known.id(), endpoint);
    }
  }

  private boolean counted(boolean allowed) {
    if (allowed) {
      shared.counters.rediscoveries.increment();
    }
    return allowed;
  }
}
