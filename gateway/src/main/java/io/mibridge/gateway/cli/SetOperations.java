package io.mibridge.gateway.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.protobuf.ByteString;
import io.mibridge.gateway.client.PathText;
import io.mibridge.gnmi.SetRequest;
import io.mibridge.gnmi.TypedValue;
import io.mibridge.gnmi.Update;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The options that spell out a Set. */
final class SetOperations {
  @Option(
      names = "--update",
      arity = "2",
      paramLabel = "PATH VALUE",
      hideParamSyntax = true,
      description = "VALUE is text, JSON or @FILE with JSON. May be repeated.")
  private List<String> updates = new ArrayList<>();

  @Option(
      names = "--replace",
      arity = "2",
      paramLabel = "PATH VALUE",
      hideParamSyntax = true,
      description = "The same, and resets what VALUE leaves out.")
  private List<String> replaces = new ArrayList<>();

  @Option(
      names = "--delete",
      paramLabel = "PATH",
      description = "Removes an entry, or resets leaves.")
  private List<String> deletes = new ArrayList<>();

  boolean isEmpty() {
    return updates.isEmpty() && replaces.isEmpty() && deletes.isEmpty();
  }

  /** {@code moreUpdates} has paths and values in turn. */
  SetRequest.Builder request(List<String> moreUpdates) {
    return SetRequest.newBuilder()
        .addAllDelete(
            deletes.stream().map(path -> Inputs.parse("", path, PathText::parse)).toList())
        .addAllReplace(pairs(replaces))
        .addAllUpdate(pairs(updates))
        .addAllUpdate(pairs(moreUpdates));
  }

  private static List<Update> pairs(List<String> words) {
    if (words.size() % 2 != 0) {
      throw CommandException.usage(
          "each path needs a value after it, as a word of its own: PATH VALUE");
    }
    List<Update> pairs = new ArrayList<>();
    for (int i = 0; i < words.size(); i += 2) {
      pairs.add(
          Update.newBuilder()
              .setPath(Inputs.parse("", words.get(i), PathText::parse))
              .setVal(value(words.get(i + 1)))
              .build());
    }
    return pairs;
  }

  /** A scalar goes as text, which the gateway reads by the type of its leaf. */
  private static TypedValue value(String typed) {
    boolean file = typed.startsWith("@");
    if (file || isJson(typed)) {
      String json = file ? Inputs.text(Path.of(typed.substring(1))) : typed;
      return TypedValue.newBuilder().setJsonIetfVal(ByteString.copyFromUtf8(json)).build();
    }
    return TypedValue.newBuilder().setStringVal(typed).build();
  }

  /** An object or a quoted string; an array only if it parses, as "[10G] to [core]" does not. */
  private static boolean isJson(String typed) {
    if (!typed.startsWith("[")) {
      return typed.matches("(?s)\\{\\s*(\".*)?}|\".*\"");
    }
    try {
      return new GsonBuilder()
              .setStrictness(Strictness.STRICT)
              .create()
              .fromJson(typed, JsonArray.class)
          != null;
    } catch (JsonParseException notJson) {
      return false;
    }
  }
}
