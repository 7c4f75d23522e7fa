package io.mibridge.gateway.snmp.wire;

import org.jspecify.annotations.Nullable;

/**
 * Tells fresh SNMPv3 traps of one engine from old and repeated ones. Feed it authentic ones only.
 */
final class ReplayGuard {
  enum Verdict {
    FRESH,
    DUPLICATE,
    STALE
  }

  private RecentMessages recent = new RecentMessages();
  private @Nullable EngineClock trusted;
  private int mostBoots = Integer.MIN_VALUE;

  /**
   * Judges a trap, and remembers it if it is fresh.
   *
   * @param polled the clock of the last authenticated poll. Only this can move the trusted clock
   *     back; a trap can only move it on.
   */
  Verdict judge(EngineClock claimed, long fingerprint, @Nullable EngineClock polled) {
    long now = claimed.readAt();
    if (polled != null && (trusted == null || polled.readAt() > trusted.readAt())) {
      trust(polled);
      recent.clockShows(polled.timeAt(now));
    }
    EngineClock known = trusted;
    if (known != null && (claimed.isStale(known) || isFromFormerLife(claimed, known))) {
      return Verdict.STALE;
    }
    if (known == null || claimed.boots() > known.boots()) {
      trust(claimed);
    } else if (recent.contains(fingerprint, now)) {
      return Verdict.DUPLICATE;
    } else if (recent.mayHaveForgotten(claimed.time(), now)) {
      return Verdict.STALE;
    } else if (claimed.time() > known.time()) {
      trust(claimed);
    }
    recent.add(fingerprint, claimed.time(), now);
    return Verdict.FRESH;
  }

  /** Once a device has reset its boot count, its recorded traps seem to come from the future. */
  private boolean isFromFormerLife(EngineClock claimed, EngineClock known) {
    return claimed.boots() > known.boots() && claimed.boots() <= mostBoots;
  }

  private void trust(EngineClock clock) {
    if (trusted != null && trusted.boots() != clock.boots()) {
      recent = new RecentMessages();
    }
    trusted = clock;
    mostBoots = Math.max(mostBoots, clock.boots());
  }
}
