package io.mibridge.simulator;

/** The error-status of a reply. The ordinal is the code (RFC 3416 section 3). */
public enum Status {
  NO_ERROR,
  TOO_BIG,
  NO_SUCH_NAME,
  BAD_VALUE,
  READ_ONLY,
  GEN_ERR,
  NO_ACCESS,
  WRONG_TYPE,
  WRONG_LENGTH,
  WRONG_ENCODING,
  WRONG_VALUE,
  NO_CREATION,
  INCONSISTENT_VALUE,
  RESOURCE_UNAVAILABLE,
  COMMIT_FAILED,
  UNDO_FAILED,
  AUTHORIZATION_ERROR,
  NOT_WRITABLE,
  INCONSISTENT_NAME;

  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return ordinal();
  }

  @SuppressWarnings("EnumOrdinal")
  static Status of(int code) {
    return values()[code];
  }

  /** What an SNMPv1 manager is told instead (RFC 3584 section 4.4). */
  Status forV1() {
    return switch (this) {
      case WRONG_VALUE, WRONG_ENCODING, WRONG_TYPE, WRONG_LENGTH, INCONSISTENT_VALUE -> BAD_VALUE;
      case NO_ACCESS, NOT_WRITABLE, NO_CREATION, INCONSISTENT_NAME, AUTHORIZATION_ERROR ->
          NO_SUCH_NAME;
      case RESOURCE_UNAVAILABLE, COMMIT_FAILED, UNDO_FAILED -> GEN_ERR;
      default -> this;
    };
  }
}
