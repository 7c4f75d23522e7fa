package io.mibridge.gateway.snmp.wire;

import java.util.List;
import java.util.function.BiFunction;

/**
 * The fates that {@link TrapStats} counts. Of those at several devices, the earliest here counts.
 */
enum TrapOutcome {
  ACCEPTED,
  RETRANSMITTED,
  REFUSED,
  REPLAYED,
  DISCOVERY,
  WRONG_CREDENTIALS,
  UNATTRIBUTED,
  UNDECODABLE;

  /** Offers a notification to each device, with whether that is the only one it can be from. */
  static TrapOutcome of(
      List<Registration> devices, BiFunction<Registration, Boolean, TrapOutcome> offer) {
    TrapOutcome best = UNATTRIBUTED;
    for (Registration device : devices) {
      TrapOutcome outcome = offer.apply(device, devices.size() == 1);
      best = outcome.compareTo(best) < 0 ? outcome : best;
    }
    return best;
  }

  boolean isAcknowledged() {
    return this == ACCEPTED || this == RETRANSMITTED;
  }
}
