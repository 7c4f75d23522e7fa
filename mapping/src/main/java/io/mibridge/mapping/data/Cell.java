package io.mibridge.mapping.data;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;

/**
 * What is known of one instance.
 *
 * @param askedAt when the device last answered a request for it
 * @param readAt when it gave this value: earlier than {@code askedAt} if the last answer was
 *     unreadable and the value before it was kept
 */
public record Cell(Oid index, SnmpValue value, long askedAt, long readAt) {
  public static Cell read(Oid index, SnmpValue value, long time) {
    return new Cell(index, value, time, time);
  }

  public static Cell absent(Oid index, long time) {
    return read(index, SnmpValue.NoValue.NO_SUCH_INSTANCE, time);
  }

  public static Cell unreadable(Oid index, long time) {
    return read(index, SnmpValue.NoValue.MALFORMED, time);
  }

  /** A request failed, so it is not even known whether there is such an instance. */
  public static Cell unknown(Oid index, long time) {
    return new Cell(index, SnmpValue.NoValue.MALFORMED, time, Column.NEVER);
  }

  /** Whether the device has this instance, readable or not. */
  public static boolean exists(SnmpValue value) {
    return !(value instanceof SnmpValue.NoValue) || value == SnmpValue.NoValue.MALFORMED;
  }

  public boolean exists() {
    return exists(value);
  }

  public boolean hasValue() {
    return !(value instanceof SnmpValue.NoValue);
  }
}
