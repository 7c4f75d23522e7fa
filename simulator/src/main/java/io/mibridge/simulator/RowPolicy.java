package io.mibridge.simulator;

import io.mibridge.mapping.mib.MibObject;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the MIBs leave to an agent about rows that a manager creates.
 *
 * @param initial what a column of a new row holds unless it is set. A writable column for which
 *     this gives null must be set before the row can be active.
 * @param references from a column, or from a row, to the row whose first index it holds
 */
public record RowPolicy(
    Set<Strictness> strictness,
    Function<MibObject, @Nullable Cell> initial,
    Map<MibObject, MibObject> references) {

  /** DEFVALs, and nothing else. */
  public static final RowPolicy BY_THE_MIB = new RowPolicy(Set.of(), RowPolicy::defval, Map.of());

  /** Things that some agents insist on. */
  public enum Strictness {
    /** createAndGo gets wrongValue. */
    NO_CREATE_AND_GO,
    /** createAndWait gets wrongValue. */
    NO_CREATE_AND_WAIT,
    /** Of an active row, only the status and the administrative state can be set. */
    NO_CHANGE_WHILE_ACTIVE,
    /** No SET may leave a RowPointer, or one of the references, without its row. */
    NO_DANGLING_POINTERS
  }

  private static @Nullable Cell defval(MibObject column) {
    return column.defaultValue() == null ? null : new Cell.Fixed(column.defaultValue());
  }
}
