package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import org.jspecify.annotations.Nullable;

/** Read-only instances that are computed on demand, not stored. */
public interface Subtree {
  @Nullable SnmpValue get(Oid oid);

  /** The first instance after any OID, inside the subtree or not. */
  @Nullable VarBind next(Oid after);
}
