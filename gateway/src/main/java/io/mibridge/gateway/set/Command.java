package io.mibridge.gateway.set;

import com.google.protobuf.Duration;
import io.grpc.Status;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.ext.Commit;
import io.mibridge.gnmi.ext.Extension;
import io.mibridge.gnmi.ext.MasterArbitration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What a Set's extensions ask for.
 *
 * @param id that of the commit
 * @param rollbackNanos for {@link Action#COMMIT} and {@link Action#EXTEND}
 */
record Command(Action action, String id, long rollbackNanos, @Nullable MasterArbitration election) {
  private static final long DEFAULT_ROLLBACK_NANOS = TimeUnit.MINUTES.toNanos(10);
  private static final long LONGEST_ROLLBACK_SECONDS = TimeUnit.DAYS.toSeconds(365);
  private static final int LONGEST_ID = 256;

  enum Action {
    SET,
    /** A Set with no operations that only announces its client's election id. */
    ELECT,
    COMMIT,
    CONFIRM,
    CANCEL,
    EXTEND
  }

  static Command of(SetRequest request) {
    Commit commit = null;
    MasterArbitration election = null;
    for (Extension extension : request.getExtensionList()) {
      switch (extension.getExtCase()) {
        case COMMIT -> {
          require(commit == null, "a Set may have one commit extension");
          commit = extension.getCommit();
        }
        case MASTER_ARBITRATION -> {
          require(election == null, "a Set may have one master_arbitration extension");
          election = extension.getMasterArbitration();
          require(election.hasElectionId(), "master_arbitration needs an election_id");
          require(election.getRole().getId().length() <= LONGEST_ID, "the role's id is too long");
        }
        case DEPTH -> require(false, "the depth extension is for Get and Subscribe");
        default ->
            throw new SetFailure(
                Status.Code.UNIMPLEMENTED,
                "Set does not support the extension " + extension.getExtCase());
      }
    }
    boolean empty =
        request.getDeleteCount() + request.getReplaceCount() + request.getUpdateCount() == 0;
    if (commit == null) {
      return new Command(empty && election != null ? Action.ELECT : Action.SET, "", 0, election);
    }
    require(!commit.getId().isEmpty(), "the commit extension needs an id");
    require(commit.getId().length() <= LONGEST_ID, "the commit's id is too long");
    require(empty || commit.hasCommit(), "only a new commit may carry operations");
    return of(commit, election);
  }

  private static Command of(Commit commit, @Nullable MasterArbitration election) {
    String id = commit.getId();
    return switch (commit.getActionCase()) {
      case COMMIT -> {
        long nanos = nanos(commit.getCommit().getRollbackDuration());
        yield new Command(Action.COMMIT, id, nanos == 0 ? DEFAULT_ROLLBACK_NANOS : nanos, election);
      }
      case SET_ROLLBACK_DURATION -> {
        long nanos = nanos(commit.getSetRollbackDuration().getRollbackDuration());
        require(nanos > 0, "set_rollback_duration needs a rollback_duration above zero");
        yield new Command(Action.EXTEND, id, nanos, election);
      }
      case CONFIRM -> new Command(Action.CONFIRM, id, 0, election);
      case CANCEL -> new Command(Action.CANCEL, id, 0, election);
      case ACTION_NOT_SET ->
          throw new SetFailure(Status.Code.INVALID_ARGUMENT, "the commit extension has no action");
    };
  }

  private static long nanos(Duration duration) {
    require(
        duration.getSeconds() >= 0
            && duration.getNanos() >= 0
            && duration.getSeconds() <= LONGEST_ROLLBACK_SECONDS,
        "rollback_duration must be from zero to 365 days");
    return TimeUnit.SECONDS.toNanos(duration.getSeconds()) + duration.getNanos();
  }

  private static void require(boolean condition, String rule) {
    if (!condition) {
      throw new SetFailure(Status.Code.INVALID_ARGUMENT, rule);
    }
  }
}
