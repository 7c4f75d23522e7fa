package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.gateway.snmp.ErrorStatus;
import io.mibridge.mapping.write.Write;
import org.jspecify.annotations.Nullable;

/** Why a Set ends without success, with the code that its client gets. */
class SetFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Status.Code code;

  SetFailure(Status.Code code, String message) {
    super(message, null, false, false);
    this.code = code;
  }

  Status.Code code() {
    return code;
  }

  /** The agent answered a SET with an error. */
  static final class Refused extends SetFailure {
    private static final long serialVersionUID = 1;

    private final ErrorStatus error;
    private final transient @Nullable Write blamed;

    Refused(ErrorStatus error, @Nullable Write blamed, String message) {
      super(codeOf(error), message);
      this.error = error;
      this.blamed = blamed;
    }

    ErrorStatus error() {
      return error;
    }

    /** Whether the agent pointed at a write of this kind. */
    boolean blames(Write.Kind kind) {
      return blamed != null && blamed.kind() == kind;
    }

    boolean blames(@Nullable Write write) {
      return blamed != null && write != null && blamed.oid().equals(write.oid());
    }

    /** Whether the writes might pass in another state of their rows. SNMPv1 has fewer words. */
    boolean dependsOnState() {
      return switch (error) {
        case INCONSISTENT_VALUE, INCONSISTENT_NAME, NO_CREATION, BAD_VALUE, NO_SUCH_NAME ->
            !blames(Write.Kind.LOCK);
        case WRONG_VALUE -> blames(Write.Kind.STATUS);
        default -> false;
      };
    }

    private static Status.Code codeOf(ErrorStatus error) {
      return switch (error) {
        case BAD_VALUE, WRONG_TYPE, WRONG_LENGTH, WRONG_ENCODING, WRONG_VALUE, NOT_WRITABLE ->
            Status.Code.INVALID_ARGUMENT;
        case NO_ACCESS, READ_ONLY, AUTHORIZATION_ERROR -> Status.Code.PERMISSION_DENIED;
        case NO_CREATION -> Status.Code.NOT_FOUND;
        case RESOURCE_UNAVAILABLE -> Status.Code.RESOURCE_EXHAUSTED;
        default -> Status.Code.ABORTED;
      };
    }
  }

  /** The plan rested on something that has changed since, so a new plan may succeed. */
  static final class Overtaken extends SetFailure {
    private static final long serialVersionUID = 1;

    Overtaken(String message) {
      super(Status.Code.ABORTED, message);
    }
  }
}
