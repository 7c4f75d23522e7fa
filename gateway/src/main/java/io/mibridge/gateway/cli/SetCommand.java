package io.mibridge.gateway.cli;

import com.google.gson.JsonObject;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.SetResponse;
import io.mibridge.gnmi.UpdateResult;
import io.mibridge.gnmi.ext.Commit;
import io.mibridge.gnmi.ext.CommitCancel;
import io.mibridge.gnmi.ext.CommitConfirm;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code mibridge set}. */
@Command(
    name = "set",
    description = "Changes one device through a running gateway, wholly or not at all.",
    footer = {
      "%nExamples:",
      "  mibridge set /system/config/hostname edge-2",
      "  mibridge set --delete '/interfaces/interface[name=eth1]/config/description'",
      "  mibridge set --rollback-after 2m --commit-id try-1 \\",
      "      '/interfaces/interface[name=eth1]/config/enabled' false",
      "  mibridge set --confirm try-1"
    })
@SuppressWarnings("NullAway.Init")
final class SetCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "PATH VALUE", description = "Short for --update.")
  private List<String> updates = new ArrayList<>();

  @Mixin private final SetOperations operations = new SetOperations();

  @Option(
      names = "--rollback-after",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description =
          "Undo the change unless it is confirmed in time. With --commit-id alone, moves that commit's deadline.")
  private @Nullable Duration rollbackAfter;

  @Option(
      names = "--commit-id",
      paramLabel = "ID",
      description = "Names the commit (default: made up).")
  private @Nullable String commitId;

  @Option(names = "--confirm", paramLabel = "ID", description = "Keep a pending commit.")
  private @Nullable String confirm;

  @Option(names = "--cancel", paramLabel = "ID", description = "Undo a pending commit now.")
  private @Nullable String cancel;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = Inputs.Time.class,
      description = "Default: 2m.")
  private Duration timeout = Duration.ofMinutes(2);

  @Mixin private final ClientOptions client = new ClientOptions();

  @Override
  public Integer call() throws IOException {
    SetRequest.Builder request = operations.request(updates).setPrefix(client.prefix());
    Commit commit = commit(!updates.isEmpty() || !operations.isEmpty());
    if (commit != null) {
      request.addExtensionBuilder().setCommit(commit);
    }
    client.with(gateway -> print(gateway.set(request.build(), timeout), commit, new Screen(spec)));
    return 0;
  }

  private @Nullable Commit commit(boolean changes) {
    Commit.Builder commit = Commit.newBuilder();
    if (confirm != null || cancel != null) {
      if (changes
          || rollbackAfter != null
          || commitId != null
          || (confirm != null && cancel != null)) {
        throw CommandException.usage("--confirm and --cancel each stand alone");
      }
      return confirm != null
          ? commit.setId(confirm).setConfirm(CommitConfirm.getDefaultInstance()).build()
          : commit
              .setId(Objects.requireNonNull(cancel))
              .setCancel(CommitCancel.getDefaultInstance())
              .build();
    }
    if (!changes && (rollbackAfter == null || commitId == null)) {
      throw CommandException.usage("nothing to set: give PATH VALUE, --replace or --delete");
    }
    if (rollbackAfter == null) {
      if (commitId != null) {
        throw CommandException.usage("--commit-id needs --rollback-after TIME");
      }
      return null;
    }
    commit.setId(commitId != null ? commitId : UUID.randomUUID().toString().substring(0, 8));
    var time =
        changes
            ? commit.getCommitBuilder().getRollbackDurationBuilder()
            : commit.getSetRollbackDurationBuilder().getRollbackDurationBuilder();
    time.setSeconds(rollbackAfter.toSeconds()).setNanos(rollbackAfter.toNanosPart());
    return commit.build();
  }

  private void print(SetResponse response, @Nullable Commit commit, Screen screen) {
    for (UpdateResult result : response.getResponseList()) {
      String done = result.getOp().name().toLowerCase(Locale.ROOT) + "d";
      report(screen, done, "path", PathText.format(response.getPrefix(), result.getPath()));
    }
    if (commit != null) {
      report(
          screen,
          commit.hasConfirm() ? "confirmed" : commit.hasCancel() ? "cancelled" : "pending",
          "commit",
          commit.getId());
      if (rollbackAfter != null) {
        screen.note(
            "It is undone in %d s unless you run set --confirm %s"
                .formatted(rollbackAfter.toSeconds(), commit.getId()));
      }
    }
  }

  private void report(Screen screen, String result, String kind, String subject) {
    JsonObject json = new JsonObject();
    json.addProperty("result", result);
    json.addProperty(kind, subject);
    screen.line(client.wantsJson() ? json.toString() : screen.good(result) + " " + subject);
  }
}
