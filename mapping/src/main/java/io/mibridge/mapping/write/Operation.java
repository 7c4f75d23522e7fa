package io.mibridge.mapping.write;

import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.DataPath;
import org.jspecify.annotations.Nullable;

/**
 * One delete, replace or update.
 *
 * @param clears whether what lies under the path and is not in the payload goes away
 * @param payload null for a delete
 */
public record Operation(Tree tree, DataPath path, boolean clears, @Nullable Payload payload) {
  public static Operation delete(Tree tree, DataPath path) {
    return new Operation(tree, path, true, null);
  }

  public static Operation replace(Tree tree, DataPath path, Payload payload) {
    return new Operation(tree, path, true, payload);
  }

  public static Operation update(Tree tree, DataPath path, Payload payload) {
    return new Operation(tree, path, false, payload);
  }

  @Override
  public String toString() {
    String verb = payload == null ? "delete" : clears ? "replace" : "update";
    return verb + " " + tree.origin() + ":" + path;
  }
}
