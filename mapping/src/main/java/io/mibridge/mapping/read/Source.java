package io.mibridge.mapping.read;

import io.mibridge.mapping.expr.Expr;
import io.mibridge.mapping.expr.Table;
import io.mibridge.mapping.schema.SchemaNode;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One way to fill entries: a row of {@code table} gives an entry, and entries that several sources
 * give under the same keys merge.
 *
 * @param name that of the mapping, for messages
 * @param guard whether the device gets this source at all
 * @param where whether a row does
 * @param keys one for each of the entry's keys; any further ones must have a value too
 * @param keyCopies the leaves that repeat a key, with that key's position
 * @param evidence if not empty, a row gives an entry only if one of these reads a value
 */
public record Source(
    String name,
    SchemaNode entry,
    Table table,
    Expr guard,
    Expr where,
    List<MappedLeaf> keys,
    Map<SchemaNode, Integer> keyCopies,
    Map<SchemaNode, MappedLeaf> leaves,
    List<Expr> evidence,
    Set<Trait> traits) {

  public enum Trait {
    /** Several rows may give one entry, and their leaf-lists add up. */
    MERGES_ROWS,
    /** It is read once in each of the target's SNMP contexts. */
    PER_CONTEXT,
    /** It only shows that an entry exists, because one below it does. */
    IMPLIED,
    /** Every row has its own keys and needs no other row, so a walk can be served as it arrives. */
    STREAMS
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }
}
