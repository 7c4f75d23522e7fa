package io.mibridge.gateway.cluster;

import io.grpc.Status;
import java.net.ConnectException;

/** A call to a shard's owner that did not end in OK. */
final class PeerFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  enum Kind {
    /** The status is the owner's answer, and so the client's. */
    ANSWERED,
    /** No owner has acted on the call. */
    UNDELIVERED,
    /** The connection failed, at a point that is not known. */
    BROKEN;

    boolean isOf(Throwable failure) {
      return failure instanceof PeerFailure peer && peer.kind == this;
    }
  }

  private final Kind kind;
  private final transient Status status;

  PeerFailure(Kind kind, Status status) {
    super(status.getDescription(), null, false, false);
    this.kind = kind;
    this.status = status;
  }

  static PeerFailure ofTransport(Owner owner, Status status) {
    Throwable cause = status.getCause();
    String why = cause == null ? status.getDescription() : cause.getMessage();
    return new PeerFailure(
        cause instanceof ConnectException ? Kind.UNDELIVERED : Kind.BROKEN,
        Status.UNAVAILABLE.withDescription(
            "the target's owner, replica %s at %s, cannot be reached: %s"
                .formatted(owner.replica(), owner.address(), why)));
  }

  /** Whether a read should be tried again. */
  static boolean isPassing(Throwable failure) {
    return failure instanceof PeerFailure peer && peer.kind != Kind.ANSWERED;
  }

  static boolean isAnswer(Throwable failure, Status.Code code) {
    return failure instanceof PeerFailure peer
        && peer.kind == Kind.ANSWERED
        && peer.status.getCode() == code;
  }

  Status status() {
    return status;
  }
}
