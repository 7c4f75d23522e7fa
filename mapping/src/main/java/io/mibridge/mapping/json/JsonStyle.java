package io.mibridge.mapping.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The two JSON encodings of gNMI. */
public enum JsonStyle {
  /** No module names, and every number bare. */
  PLAIN,
  /** RFC 7951. */
  IETF;

  public JsonElement value(SchemaNode leaf, Value value) {
    if (value instanceof Value.Many many) {
      JsonArray members = new JsonArray();
      many.members().forEach(member -> members.add(value(leaf, member)));
      return members;
    }
    if (value instanceof Value.Bool bool) {
      return new JsonPrimitive(bool.value());
    }
    if (value instanceof Value.Identity identity && this == IETF) {
      return new JsonPrimitive(identity.module() + ":" + identity.name());
    }
    boolean bare = value.number() != null && (this == PLAIN || !leaf.type().quotes(value));
    return bare ? new JsonPrimitive(new BigDecimal(value.text())) : new JsonPrimitive(value.text());
  }

  /**
   * The name of a member.
   *
   * @param parent null for a member of the outermost object
   */
  String name(SchemaNode node, @Nullable SchemaNode parent) {
    boolean qualified = this == IETF && (parent == null || !parent.module().equals(node.module()));
    return qualified ? node.module() + ":" + node.name() : node.name();
  }
}
