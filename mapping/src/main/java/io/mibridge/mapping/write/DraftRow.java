package io.mibridge.mapping.write;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the operations so far have done to one row or scalar. */
final class DraftRow {
  /** A value for a column, with the gNMI path that asked for it. */
  record Given(MibObject object, SnmpValue value, String path) {}

  final RowId id;
  final String path;

  /** By the OID of the column. */
  final Map<Oid, Given> cells = new LinkedHashMap<>();

  final Set<Witness> witnesses = new LinkedHashSet<>();

  /** Further columns whose values go with the row, and must come back with it. */
  final Set<MibObject> extensions = new LinkedHashSet<>();

  /** Whether the device's row goes. */
  boolean destroyed;

  /** Whether a new row comes, perhaps in the place of a destroyed one. */
  boolean created;

  boolean allocated;

  /** Whether the Set names the row as one that must exist. */
  boolean wanted;

  /** Null to leave an old row's state as it is, and to make a new one active. */
  @Nullable RowState state;

  /** The TestAndIncr that gave a new row its index. */
  @Nullable Given lock;

  DraftRow(RowId id, String path) {
    this.id = id;
    this.path = path;
  }

  boolean isGone() {
    return destroyed && !created;
  }
}
