package io.mibridge.gateway.snmp.wire;

import java.time.Duration;

/** Lets something happen at most once in an interval. */
final class Throttle {
  private final long intervalNanos;
  private long notBefore;

  Throttle(Duration interval) {
    intervalNanos = interval.toNanos();
  }

  boolean tryPass(long now) {
    if (now < notBefore) {
      return false;
    }
    notBefore = now + intervalNanos;
    return true;
  }
}
