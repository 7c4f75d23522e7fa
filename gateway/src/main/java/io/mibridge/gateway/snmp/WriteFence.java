package io.mibridge.gateway.snmp;

import org.jspecify.annotations.Nullable;

/** Has the last word on each SET, just before its datagram leaves. It must not block. */
@FunctionalInterface
public interface WriteFence {
  WriteFence OPEN = () -> null;

  /** Why the SET must not leave; null if it may. */
  @Nullable String refusal();
}
