package io.mibridge.mapping.write;

import io.mibridge.mapping.read.KeyFilter;
import io.mibridge.mapping.read.Tree;
import io.mibridge.mapping.schema.SchemaNode;
import io.mibridge.mapping.value.Value;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A piece of an operation that concerns one list. */
sealed interface Edit {
  /** Makes an entry exist, and gives these leaves their values. */
  record Put(Place entry, Map<SchemaNode, Value> leaves) implements Edit {}

  /**
   * Resets leaves in the entries that the keys allow.
   *
   * @param whole whether the entries themselves go
   * @param kept by their keys, the entries that a replace supplies, each with its supplied leaves
   * @param replacing whether this is part of a replace and not a delete
   */
  record Clear(
      Tree tree,
      SchemaNode entry,
      KeyFilter keys,
      List<SchemaNode> leaves,
      boolean whole,
      Map<List<String>, Set<SchemaNode>> kept,
      boolean replacing)
      implements Edit {}
}
