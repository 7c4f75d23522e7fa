package io.mibridge.mapping.write;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;

/**
 * A cell that tells which entry an index stands for. An agent that restarts may number its rows
 * anew, so the cell is read again around each write and before an undo.
 *
 * @param locates whether the value is a name by which the row can be found under a new index
 */
public record Witness(Oid column, Oid index, SnmpValue value, boolean locates) {
  public Oid oid() {
    return column.append(index);
  }
}
