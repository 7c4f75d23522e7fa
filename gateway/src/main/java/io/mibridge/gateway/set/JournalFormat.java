package io.mibridge.gateway.set;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.mibridge.mapping.smi.Octets;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.WireType;
import io.mibridge.mapping.write.Change;
import io.mibridge.mapping.write.Witness;
import io.mibridge.mapping.write.Write;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A journal entry as one line of JSON. It has OIDs, so an undo needs no mapping and no MIB. */
final class JournalFormat {
  static final int VERSION = 1;

  private JournalFormat() {}

  static String format(JournalEntry entry) {
    JsonObject json = new JsonObject();
    json.addProperty("format", VERSION);
    json.addProperty("user", entry.user());
    JournalEntry.Commit commit = entry.commit();
    if (commit != null) {
      json.addProperty("commit", commit.id());
      json.addProperty("deadline", Long.toString(commit.deadline()));
    }
    json.add("changes", array(entry.changes(), JournalFormat::change));
    return json.toString();
  }

  /**
   * Reads an entry.
   *
   * @throws IllegalArgumentException if it is of another version, or not an entry at all
   */
  static JournalEntry parse(String text) {
    String version = "?";
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      version = text(json, "format");
      if (version.equals(Integer.toString(VERSION))) {
        return new JournalEntry(
            text(json, "user"),
            list(json, "changes", JournalFormat::toChange),
            json.has("commit")
                ? new JournalEntry.Commit(text(json, "commit"), json.get("deadline").getAsLong())
                : null);
      }
    } catch (RuntimeException e) {
      throw new IllegalArgumentException("its entry cannot be read: " + e.getMessage(), e);
    }
    throw new IllegalArgumentException(
        "its entry has format " + version + ", and this mibridge reads format " + VERSION);
  }

  private static JsonObject change(Change change) {
    JsonObject json = new JsonObject();
    json.addProperty("context", change.context());
    json.addProperty("kind", change.kind().name());
    Write status = change.status();
    if (status != null) {
      json.add("status", write(status));
    }
    json.add("writes", array(change.writes(), JournalFormat::write));
    json.add("witnesses", array(change.witnesses(), JournalFormat::witness));
    return json;
  }

  private static Change toChange(JsonObject json) {
    return new Change(
        text(json, "context"),
        Change.Kind.valueOf(text(json, "kind")),
        json.has("status") ? toWrite(json.getAsJsonObject("status")) : null,
        list(json, "writes", JournalFormat::toWrite),
        list(json, "witnesses", JournalFormat::toWitness));
  }

  private static JsonObject write(Write write) {
    JsonObject json = new JsonObject();
    json.addProperty("object", write.object().toString());
    json.addProperty("index", write.index().toString());
    json.addProperty("kind", write.kind().name());
    json.addProperty("path", write.path());
    // What does not read back is never undone, and may be a secret.
    if (write.readsBack()) {
      addValue(json, "before", write.before());
      addValue(json, "after", write.after());
    }
    return json;
  }

  private static Write toWrite(JsonObject json) {
    return new Write(
        Oid.parse(text(json, "object")),
        Oid.parse(text(json, "index")),
        Write.Kind.valueOf(text(json, "kind")),
        text(json, "path"),
        json.has("before") ? toValue(text(json, "before")) : null,
        json.has("after") ? toValue(text(json, "after")) : null);
  }

  private static JsonObject witness(Witness witness) {
    JsonObject json = new JsonObject();
    json.addProperty("column", witness.column().toString());
    json.addProperty("index", witness.index().toString());
    addValue(json, "value", witness.value());
    json.addProperty("locates", witness.locates());
    return json;
  }

  private static Witness toWitness(JsonObject json) {
    return new Witness(
        Oid.parse(text(json, "column")),
        Oid.parse(text(json, "index")),
        toValue(text(json, "value")),
        json.get("locates").getAsBoolean());
  }

  private static void addValue(JsonObject json, String name, @Nullable SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number) {
      json.addProperty(name, number.type().name() + " " + number.value());
    } else if (value instanceof SnmpValue.Binary binary) {
      json.addProperty(name, binary.type().name() + " " + binary.octets());
    } else if (value instanceof SnmpValue.ObjectId id) {
      json.addProperty(name, WireType.OBJECT_IDENTIFIER.name() + " " + id.oid());
    }
  }

  private static SnmpValue toValue(String text) {
    WireType type = WireType.valueOf(text.substring(0, text.indexOf(' ')));
    String rest = text.substring(text.indexOf(' ') + 1);
    if (type.isNumeric()) {
      return new SnmpValue.Numeric(type, Long.parseLong(rest));
    }
    return type.isOctets()
        ? new SnmpValue.Binary(type, Octets.hex(rest))
        : new SnmpValue.ObjectId(Oid.parse(rest));
  }

  private static String text(JsonObject json, String name) {
    JsonElement value = json.get(name);
    if (value == null) {
      throw new IllegalArgumentException("it has no '" + name + "'");
    }
    return value.getAsString();
  }

  private static <T> JsonArray array(List<T> items, Function<T, JsonObject> format) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(format.apply(item)));
    return array;
  }

  private static <T> List<T> list(JsonObject json, String name, Function<JsonObject, T> parse) {
    return json.getAsJsonArray(name).asList().stream()
        .map(item -> parse.apply(item.getAsJsonObject()))
        .toList();
  }
}
