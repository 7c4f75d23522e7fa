package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.SnmpValue;
import org.jspecify.annotations.Nullable;

/** The values of RFC 2579's RowStatus, in the order of their numbers. */
public enum RowStatus {
  ACTIVE(1),
  NOT_IN_SERVICE(2),
  NOT_READY(3),
  CREATE_AND_GO(4),
  CREATE_AND_WAIT(5),
  DESTROY(6);

  private final int number;

  RowStatus(int number) {
    this.number = number;
  }

  public SnmpValue value() {
    return SnmpValue.integer(number);
  }

  static @Nullable RowStatus of(@Nullable SnmpValue value) {
    for (RowStatus status : values()) {
      if (value instanceof SnmpValue.Numeric numeric && numeric.value() == status.number) {
        return status;
      }
    }
    return null;
  }

  /** The column through which a manager creates and destroys a table's rows, if it has one. */
  public static @Nullable MibObject columnOf(@Nullable MibObject row) {
    return row == null
        ? null
        : row.columns().stream().filter(RowStatus::isColumn).findFirst().orElse(null);
  }

  static boolean isColumn(MibObject object) {
    return object.kind() == MibObject.Kind.COLUMN
        && object.access().isWritable()
        && object.requireSyntax().is("RowStatus");
  }
}
