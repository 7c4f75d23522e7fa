package io.mibridge.gateway.snmp;

/** Takes the notifications of one device. Called on the receiver's thread, so it must be quick. */
@FunctionalInterface
public interface TrapHandler {
  /**
   * Offers a notification that carried this device's credentials.
   *
   * @param certain false if other devices share the address and credentials, so that it may be
   *     theirs
   * @return false if there is no room for it; an inform is then not acknowledged
   */
  boolean accept(Trap trap, boolean certain);
}
