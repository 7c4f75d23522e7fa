package io.mibridge.gateway.cli;

/** A failure that the user can act on: printed without a stack trace. */
final class CommandException extends RuntimeException {
  static final int FAILED = 1;
  static final int USAGE = 2;
  static final int NO_ANSWER = 3;
  static final int REFUSED = 4;

  private static final long serialVersionUID = 1;

  private final int status;

  CommandException(String message) {
    this(FAILED, message);
  }

  CommandException(String message, Throwable cause) {
    super(message, cause);
    this.status = FAILED;
  }

  CommandException(int status, String message) {
    super(message);
    this.status = status;
  }

  static CommandException usage(String message) {
    return new CommandException(USAGE, message);
  }

  /** The process's exit status. */
  int status() {
    return status;
  }
}
