package io.mibridge.gateway.client;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import io.mibridge.gnmi.Notification;
import io.mibridge.gnmi.TypedValue;
import java.math.BigInteger;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One update or delete of a notification. It prints as {@code path = value}.
 *
 * @param value null for a delete
 */
public record Line(Instant time, String target, String path, @Nullable JsonElement value) {
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

  /** Deletes first, which is the order in which a client applies them. */
  public static List<Line> of(Notification notification) {
    Instant time = Instant.EPOCH.plusNanos(notification.getTimestamp());
    String target = notification.getPrefix().getTarget();
    List<Line> lines = new ArrayList<>();
    for (var path : notification.getDeleteList()) {
      lines.add(new Line(time, target, PathText.format(notification.getPrefix(), path), null));
    }
    for (var update : notification.getUpdateList()) {
      String path = PathText.format(notification.getPrefix(), update.getPath());
      lines.add(new Line(time, target, path, json(update.getVal())));
    }
    return lines;
  }

  /** A device's text with its control characters escaped, so that it cannot steer a terminal. */
  public static String printable(String text) {
    return CONTROL
        .matcher(text)
        .replaceAll(
            found -> {
              StringBuilder escaped = new StringBuilder();
              found.group().chars().forEach(unit -> escaped.append("\\u%04x".formatted(unit)));
              return Matcher.quoteReplacement(escaped.toString());
            });
  }

  /** Text is bare unless quotes are needed to see where it starts and ends. */
  public String valueText() {
    if (value instanceof JsonPrimitive text && text.isString()) {
      String bare = text.getAsString();
      if (!bare.isEmpty()
          && bare.equals(bare.strip())
          && !bare.startsWith("\"")
          && !CONTROL.matcher(bare).find()) {
        return bare;
      }
    }
    return value == null ? "" : printable(value.toString());
  }

  public String toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("time", time.toString());
    if (!target.isEmpty()) {
      json.addProperty("target", target);
    }
    json.addProperty("path", path);
    json.add(value == null ? "deleted" : "value", value == null ? new JsonPrimitive(true) : value);
    return printable(json.toString());
  }

  @Override
  public String toString() {
    return printable(path) + (value == null ? " deleted" : " = " + valueText());
  }

  private static JsonElement json(TypedValue value) {
    return switch (value.getValueCase()) {
      case STRING_VAL -> new JsonPrimitive(value.getStringVal());
      case ASCII_VAL -> new JsonPrimitive(value.getAsciiVal());
      case INT_VAL -> new JsonPrimitive(value.getIntVal());
      case UINT_VAL -> new JsonPrimitive(new BigInteger(Long.toUnsignedString(value.getUintVal())));
      case BOOL_VAL -> new JsonPrimitive(value.getBoolVal());
      case DOUBLE_VAL -> new JsonPrimitive(value.getDoubleVal());
      case BYTES_VAL ->
          new JsonPrimitive(Base64.getEncoder().encodeToString(value.getBytesVal().toByteArray()));
      case JSON_VAL -> JsonParser.parseString(value.getJsonVal().toStringUtf8());
      case JSON_IETF_VAL -> JsonParser.parseString(value.getJsonIetfVal().toStringUtf8());
      case LEAFLIST_VAL -> {
        JsonArray members = new JsonArray();
        value.getLeaflistVal().getElementList().forEach(member -> members.add(json(member)));
        yield members;
      }
      case VALUE_NOT_SET -> JsonNull.INSTANCE;
      default -> new JsonPrimitive(value.toString().strip());
    };
  }
}
