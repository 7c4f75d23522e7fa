package io.mibridge.mapping.write;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;

/**
 * Strict JSON of bounded depth. Numbers and booleans become the strings that spell them, since only
 * the schema can tell whether {@code 1.10} is a number or a description.
 */
final class JsonParser {
  private final JsonReader reader;
  private final int maxDepth;
  private final Object path;

  private JsonParser(String text, int maxDepth, Object path) {
    this.reader = new JsonReader(new StringReader(text));
    this.maxDepth = maxDepth;
    this.path = path;
    reader.setStrictness(Strictness.STRICT);
  }

  static JsonElement parse(String text, int maxDepth, Object path) {
    JsonParser parser = new JsonParser(text, maxDepth, path);
    try {
      JsonElement value = parser.value(1);
      if (parser.reader.peek() == JsonToken.END_DOCUMENT) {
        return value;
      }
    } catch (IOException malformed) {
      // Gson's own message gives advice to programmers, so only the place is passed on.
    }
    throw SetException.invalid(path, "the value is not valid JSON, at " + parser.reader.getPath());
  }

  private JsonElement value(int depth) throws IOException {
    if (depth > maxDepth) {
      throw new SetException(
          SetException.Kind.EXHAUSTED,
          path + ": the value is nested deeper than limits.json-depth (" + maxDepth + ")");
    }
    return switch (reader.peek()) {
      case BEGIN_OBJECT -> object(depth);
      case BEGIN_ARRAY -> array(depth);
      case BOOLEAN -> new JsonPrimitive(Boolean.toString(reader.nextBoolean()));
      case STRING, NUMBER -> new JsonPrimitive(reader.nextString());
      case NULL -> {
        reader.nextNull();
        yield JsonNull.INSTANCE;
      }
      default -> throw new IOException("no value");
    };
  }

  private JsonObject object(int depth) throws IOException {
    JsonObject object = new JsonObject();
    reader.beginObject();
    while (reader.hasNext()) {
      String name = reader.nextName();
      if (object.has(name)) {
        throw SetException.invalid(path, "the value gives " + Values.quote(name) + " twice");
      }
      object.add(name, value(depth + 1));
    }
    reader.endObject();
    return object;
  }

  private JsonArray array(int depth) throws IOException {
    JsonArray array = new JsonArray();
    reader.beginArray();
    while (reader.hasNext()) {
      array.add(value(depth + 1));
    }
    reader.endArray();
    return array;
  }
}
