package io.mibridge.mapping.write;

/** A Set that is refused before anything is written. The message names the path and the cause. */
public final class SetException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public enum Kind {
    /** The request is wrong on any device. */
    INVALID,
    /** The schema has no such node, or the device has no such entry and cannot create one. */
    NOT_FOUND,
    UNSUPPORTED,
    DENIED,
    /** The request cannot be carried out on the device as it is now. */
    PRECONDITION,
    /** A limit is passed, or a table is full. */
    EXHAUSTED
  }

  private final Kind kind;

  public SetException(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  static SetException invalid(Object path, String cause) {
    return new SetException(Kind.INVALID, path + ": " + cause);
  }

  public Kind kind() {
    return kind;
  }
}
