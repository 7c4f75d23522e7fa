package io.mibridge.mapping.write;

/** Ends a step of planning that needs something which has not been read yet. */
final class Missing extends RuntimeException {
  private static final long serialVersionUID = 1;

  Missing() {
    super(null, null, false, false);
  }
}
