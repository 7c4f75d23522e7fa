package io.mibridge.gateway.device;

/** A device has too much work waiting to take more. */
public final class BusyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BusyException(String message) {
    super(message, null, false, false);
  }
}
