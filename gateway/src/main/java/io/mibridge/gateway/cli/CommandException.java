package io.mibridge.gateway.cli;

/** A failure that the user can act on: printed without a stack trace, with exit status 1. */
final class CommandException extends RuntimeException {
  private static final long serialVersionUID = 1;

  CommandException(String message) {
    super(message);
  }

  CommandException(String message, Throwable cause) {
    super(message, cause);
  }
}
