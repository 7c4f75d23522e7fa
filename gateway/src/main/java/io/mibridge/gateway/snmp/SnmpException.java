package io.mibridge.gateway.snmp;

/** A request that got no usable response. The message names the cause and holds no secret. */
public final class SnmpException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public enum Kind {
    /** Nothing came back in time. The request may still have been carried out. */
    TIMEOUT,
    /** Something came back that does not decode. The request may have been carried out. */
    UNDECODABLE,
    /** The request did not leave: the name does not resolve, or there is no route. */
    NOT_SENT,
    /** The agent refused the user, the key, the security level, the time or the context. */
    REJECTED,
    /** The agent answers, but in a way that cannot be read to the end. */
    MISBEHAVING,
    /** The agent gives more than a limit allows, so trying again does not help. */
    PAST_LIMIT
  }

  private final Kind kind;

  public SnmpException(Kind kind, String message) {
    // Failures are routine with thousands of devices, and the stack would only show the event loop.
    super(message, null, false, false);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
