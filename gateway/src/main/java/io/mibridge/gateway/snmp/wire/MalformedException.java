package io.mibridge.gateway.snmp.wire;

/** Bytes that do not decode. The message never quotes them, since they may hold a community. */
final class MalformedException extends Exception {
  private static final long serialVersionUID = 1;

  MalformedException(String message) {
    // Anyone can send garbage, so it must not cost a stack trace.
    super(message, null, false, false);
  }
}
