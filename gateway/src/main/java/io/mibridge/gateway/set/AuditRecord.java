package io.mibridge.gateway.set;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.grpc.Status;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Describer;
import io.mibridge.mapping.write.Write;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/** One line of the audit log, filled in as a Set goes on. */
final class AuditRecord {
  private final String user;
  private final JsonObject fields = new JsonObject();

  AuditRecord(String user, String device, String action) {
    this.user = user;
    fields.addProperty("time", "");
    fields.addProperty("user", user);
    fields.addProperty("device", device);
    fields.addProperty("action", action);
  }

  String user() {
    return user;
  }

  void command(Command command) {
    fields.addProperty("action", command.action().name().toLowerCase(Locale.ROOT));
    if (!command.id().isEmpty()) {
      commit(command.id());
    }
  }

  void commit(String id) {
    fields.addProperty("commit", id);
  }

  void operations(List<?> operations) {
    fields.add("operations", array(operations));
  }

  void changes(List<Change> changes, Describer describer) {
    JsonArray all = new JsonArray();
    for (Change change : changes) {
      for (Write write : change.all()) {
        if (write.kind() != Write.Kind.STATUS || change.before() != change.after()) {
          JsonObject one = new JsonObject();
          one.addProperty("path", write.path());
          one.addProperty("object", describer.name(write));
          one.addProperty("old", describer.value(write, write.before()));
          one.addProperty("new", describer.value(write, write.after()));
          all.add(one);
        }
      }
    }
    fields.add("changes", all);
  }

  void undo(Rollback.Result result) {
    if (!result.differing().isEmpty()) {
      fields.add("still-to-undo", array(result.differing()));
    }
    if (!result.abandoned().isEmpty()) {
      fields.add("not-restored", array(result.abandoned()));
    }
  }

  /** The line, for a Set that ended at this Unix time in nanoseconds. */
  String line(Status outcome, long time) {
    fields.addProperty("time", Instant.EPOCH.plusNanos(time).toString());
    fields.addProperty("outcome", outcome.getCode().name());
    // A value that failed its checks is quoted in the message, and may be a mistyped secret.
    boolean mayQuote = outcome.getCode() == Status.Code.INVALID_ARGUMENT && !fields.has("changes");
    if (!outcome.isOk() && !mayQuote) {
      fields.addProperty("error", outcome.getDescription());
    }
    return fields.toString();
  }

  private static JsonArray array(List<?> items) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(item.toString()));
    return array;
  }
}
