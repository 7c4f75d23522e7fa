package io.mibridge.gateway.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.mibridge.gateway.admin.Reply;
import org.jspecify.annotations.Nullable;

/** A JSON object, built in one expression. */
final class Json {
  private final JsonObject fields = new JsonObject();

  /** Takes numbers, booleans, objects and collections; anything else goes as its text. */
  Json with(String name, @Nullable Object value) {
    if (value != null) {
      fields.add(name, element(value));
    }
    return this;
  }

  Reply reply() {
    return Reply.ok("application/json", fields.toString().getBytes(UTF_8));
  }

  private static JsonElement element(Object value) {
    if (value instanceof Json json) {
      return json.fields;
    } else if (value instanceof Number number) {
      return new JsonPrimitive(number);
    } else if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    } else if (value instanceof Iterable<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(element(item)));
      return array;
    }
    return new JsonPrimitive(value.toString());
  }
}
