package io.mibridge.mapping.read;

import io.mibridge.mapping.schema.SchemaNode;
import org.jspecify.annotations.Nullable;

/**
 * One leaf that a path selects.
 *
 * @param root the node at which the path ended; null if it was the root path
 */
public record Match(SchemaNode leaf, KeyFilter keys, @Nullable SchemaNode root) {
  /** How many elements the leaf lies below the end of the path. */
  public int depth() {
    return leaf.depth() - (root == null ? 0 : root.depth());
  }
}
