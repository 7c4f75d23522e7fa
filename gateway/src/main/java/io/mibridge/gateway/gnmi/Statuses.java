package io.mibridge.gateway.gnmi;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.mibridge.gateway.device.BusyException;
import io.mibridge.gateway.device.Device;
import io.mibridge.gateway.snmp.SnmpException;
import io.mibridge.mapping.read.PathException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one place where failures become gRPC statuses. */
public final class Statuses {
  private static final Logger LOG = LoggerFactory.getLogger(Statuses.class);

  /** A status travels in a header, and clients refuse headers past 8 KiB. */
  private static final int LONGEST_MESSAGE = 2000;

  private Statuses() {}

  public static StatusRuntimeException error(Status.Code code, String message) {
    int half = LONGEST_MESSAGE / 2;
    String shown =
        message.length() <= LONGEST_MESSAGE
            ? message
            : message.substring(0, half) + " ... " + message.substring(message.length() - half);
    return code.toStatus().withDescription(shown).asRuntimeException();
  }

  public static StatusRuntimeException invalid(String message) {
    return error(Status.Code.INVALID_ARGUMENT, message);
  }

  public static StatusRuntimeException unimplemented(String message) {
    return error(Status.Code.UNIMPLEMENTED, message);
  }

  /** A failure of one device, with its name; any other failure as it is. */
  public static Throwable naming(Device device, Throwable failure) {
    String target = "target '" + device.name() + "': ";
    if (failure instanceof SnmpException snmp) {
      boolean endless = snmp.kind() == SnmpException.Kind.PAST_LIMIT;
      return error(
          endless ? Status.Code.RESOURCE_EXHAUSTED : Status.Code.UNAVAILABLE,
          target + snmp.getMessage());
    }
    if (failure instanceof BusyException) {
      return error(Status.Code.RESOURCE_EXHAUSTED, target + failure.getMessage());
    }
    return failure;
  }

  public static Status of(Throwable failure) {
    if (failure instanceof StatusRuntimeException known) {
      return known.getStatus();
    }
    if (failure instanceof PathException path) {
      Status.Code code =
          switch (path.kind()) {
            case MALFORMED -> Status.Code.INVALID_ARGUMENT;
            case UNKNOWN -> Status.Code.UNIMPLEMENTED;
            case TOO_WIDE -> Status.Code.RESOURCE_EXHAUSTED;
          };
      return error(code, String.valueOf(path.getMessage())).getStatus();
    }
    LOG.error("a request failed unexpectedly", failure);
    return Status.INTERNAL.withDescription("a fault in mibridge; its log has the details");
  }
}
