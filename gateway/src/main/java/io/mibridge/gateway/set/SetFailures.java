package io.mibridge.gateway.set;

import io.grpc.Status;
import io.mibridge.gateway.gnmi.Statuses;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.write.SetException;

/** Turns what ends a Set into its status. */
final class SetFailures {
  private SetFailures() {}

  static Status statusOf(Throwable e) {
    if (e instanceof SetFailure failure) {
      return failure.code().toStatus().withDescription(e.getMessage());
    }
    if (e instanceof SnmpException) {
      return Status.UNAVAILABLE.withDescription(e.getMessage());
    }
    if (!(e instanceof SetException refusal)) {
      return Statuses.of(e);
    }
    Status status =
        switch (refusal.kind()) {
          case INVALID -> Status.INVALID_ARGUMENT;
          case NOT_FOUND -> Status.NOT_FOUND;
          case UNSUPPORTED -> Status.UNIMPLEMENTED;
          case DENIED -> Status.PERMISSION_DENIED;
          case PRECONDITION -> Status.FAILED_PRECONDITION;
          case EXHAUSTED -> Status.RESOURCE_EXHAUSTED;
        };
    return status.withDescription(e.getMessage());
  }

  /** The same failure, with a sentence on what became of the device. */
  static SetFailure extend(Throwable e, String sentence) {
    Status status = statusOf(e);
    return new SetFailure(status.getCode(), status.getDescription() + ". " + sentence);
  }
}
