package io.mibridge.mapping.read;

/** A path that cannot be served. The message names the cause. */
public final class PathException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public enum Kind {
    MALFORMED,
    /** Well formed, but nothing is served there. */
    UNKNOWN,
    /** It matches more than the limit allows. */
    TOO_WIDE
  }

  private final Kind kind;

  public PathException(Kind kind, String message) {
    super(message);
    this.kind = kind;
  }

  public Kind kind() {
    return kind;
  }
}
