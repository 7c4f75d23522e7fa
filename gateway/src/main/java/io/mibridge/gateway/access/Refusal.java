package io.mibridge.gateway.access;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;

/** Why a call was turned away before it reached the service. */
public enum Refusal {
  NO_LOGIN(
      Status.UNAUTHENTICATED,
      "a user name and password, or a user's client certificate, is needed"),
  WRONG_LOGIN(Status.UNAUTHENTICATED, "wrong user name, password or client certificate"),
  TOO_MANY_FAILURES(
      Status.RESOURCE_EXHAUSTED, "too many failed logins from this address; try again later"),
  TOO_MANY_LOGINS(Status.UNAVAILABLE, "too many logins are waiting to be checked; try again"),
  TOO_MANY_STREAMS(
      Status.RESOURCE_EXHAUSTED, "this client's open calls are at limits.streams-per-client");

  private final Status.Code code;
  private final String description;

  Refusal(Status status, String description) {
    this.code = status.getCode();
    this.description = description;
  }

  StatusRuntimeException exception() {
    return code.toStatus().withDescription(description).asRuntimeException();
  }
}
