package io.mibridge.gateway.snmp;

/** The error-status of a response (RFC 3416 section 3). */
public enum ErrorStatus {
  NO_ERROR("noError"),
  TOO_BIG("tooBig"),
  NO_SUCH_NAME("noSuchName"),
  BAD_VALUE("badValue"),
  READ_ONLY("readOnly"),
  GEN_ERR("genErr"),
  NO_ACCESS("noAccess"),
  WRONG_TYPE("wrongType"),
  WRONG_LENGTH("wrongLength"),
  WRONG_ENCODING("wrongEncoding"),
  WRONG_VALUE("wrongValue"),
  NO_CREATION("noCreation"),
  INCONSISTENT_VALUE("inconsistentValue"),
  RESOURCE_UNAVAILABLE("resourceUnavailable"),
  COMMIT_FAILED("commitFailed"),
  UNDO_FAILED("undoFailed"),
  AUTHORIZATION_ERROR("authorizationError"),
  NOT_WRITABLE("notWritable"),
  INCONSISTENT_NAME("inconsistentName");

  // Declared in the order of their codes.
  private static final ErrorStatus[] BY_CODE = values();

  private final String label;

  ErrorStatus(String label) {
    this.label = label;
  }

  /** A code that no RFC defines counts as genErr. */
  public static ErrorStatus of(long code) {
    return code >= 0 && code < BY_CODE.length ? BY_CODE[(int) code] : GEN_ERR;
  }

  @Override
  public String toString() {
    return label;
  }
}
