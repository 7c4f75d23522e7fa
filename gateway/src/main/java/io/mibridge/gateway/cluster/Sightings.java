package io.mibridge.gateway.cluster;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * When each Lease was first seen at its version. As in Kubernetes' own leader election, a Lease has
 * run out once it has not changed for its duration on our clock, so clocks need not agree.
 */
final class Sightings {
  private record Sighting(LeaseState lease, Moment since) {}

  private final Duration longestGap;
  private Map<String, Sighting> byName = Map.of();
  private @Nullable Moment last;

  /** After a gap in the lists, all Leases get their whole time again: nobody could renew. */
  Sightings(Duration longestGap) {
    this.longestGap = longestGap;
  }

  void update(List<LeaseState> leases, Moment now) {
    boolean continuous = last != null && !now.isSurelyPast(last, longestGap);
    Map<String, Sighting> next = new HashMap<>();
    for (LeaseState lease : leases) {
      next.put(lease.name(), sighting(lease, continuous, now));
    }
    last = now;
    // The holder of a Lease that was deleted may not know yet, so it too is waited out.
    for (Sighting old : byName.values()) {
      LeaseState was = old.lease();
      if (!next.containsKey(was.name()) && was.holder() != null) {
        LeaseState ghost =
            new LeaseState(
                was.name(), null, was.holder(), was.seconds(), was.transitions(), Map.of());
        Sighting sighting = sighting(ghost, true, now);
        if (!hasRunOut(sighting)) {
          next.put(was.name(), sighting);
        }
      }
    }
    byName = next;
  }

  LeaseState lease(String name) {
    Sighting sighting = byName.get(name);
    return sighting == null ? LeaseState.absent(name) : sighting.lease();
  }

  Collection<LeaseState> leases() {
    return byName.values().stream().map(Sighting::lease).toList();
  }

  /** Whether it had a holder whose time had not run out, as of the last list. */
  boolean isHeld(String name) {
    Sighting sighting = byName.get(name);
    return sighting != null && sighting.lease().holder() != null && !hasRunOut(sighting);
  }

  private Sighting sighting(LeaseState lease, boolean continuous, Moment now) {
    Sighting old = byName.get(lease.name());
    boolean same = old != null && Objects.equals(old.lease().version(), lease.version());
    return old != null && same && continuous ? old : new Sighting(lease, now);
  }

  private boolean hasRunOut(Sighting sighting) {
    return Objects.requireNonNull(last)
        .isSurelyPast(sighting.since(), Duration.ofSeconds(sighting.lease().seconds()));
  }
}
