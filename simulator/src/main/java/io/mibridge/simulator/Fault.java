package io.mibridge.simulator;

import java.util.List;
import java.util.Optional;

/**
 * One way to misbehave. A fault stands between the manager and the agent, and runs under the
 * device's lock. One with state belongs to one device. See {@link Faults}, {@link SetFaults}.
 */
@FunctionalInterface
public interface Fault {
  /** The agent, behind the faults that were injected earlier. */
  interface Agent {
    Optional<Reply> handle(Pdu request);
  }

  /** Answers a request, usually by asking {@code agent}. Empty for silence. */
  Optional<Reply> handle(Pdu request, Agent agent, Device device);

  /** Whether this is a fault of the agent's tables, which all other faults stand in front of. */
  default boolean isInnermost() {
    return false;
  }

  /** What is sent in place of a notification. */
  default List<Notification> emit(Notification notification) {
    return List.of(notification);
  }
}
