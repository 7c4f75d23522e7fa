package io.mibridge.mapping.write;

import io.mibridge.mapping.data.Cell;
import io.mibridge.mapping.smi.SnmpValue;
import org.jspecify.annotations.Nullable;

/** What a row's status says, as far as a manager can bring it about. */
public enum RowState {
  ABSENT,
  /** notInService or notReady: the agent chooses between them. */
  INACTIVE,
  ACTIVE;

  public static RowState of(@Nullable SnmpValue status) {
    if (status == null || !Cell.exists(status)) {
      return ABSENT;
    }
    RowStatus known = RowStatus.of(status);
    if (known == null) {
      return ACTIVE;
    }
    // Some agents go on showing the last value that was written.
    return switch (known) {
      case ACTIVE, CREATE_AND_GO -> ACTIVE;
      case NOT_IN_SERVICE, NOT_READY, CREATE_AND_WAIT -> INACTIVE;
      case DESTROY -> ABSENT;
    };
  }

  RowStatus status() {
    return switch (this) {
      case ABSENT -> RowStatus.DESTROY;
      case INACTIVE -> RowStatus.NOT_IN_SERVICE;
      case ACTIVE -> RowStatus.ACTIVE;
    };
  }
}
