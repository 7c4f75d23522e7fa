package io.mibridge.simulator;

import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** With no MIB to go by, any instance that exists takes any value of its type. */
final class SameTypeWriter implements Writer {
  @Override
  public void set(Store store, List<VarBind> varBinds) throws Refusal {
    for (int i = 0; i < varBinds.size(); i++) {
      SnmpValue old = store.get(varBinds.get(i).oid());
      if (old == null) {
        throw new Refusal(Status.NO_CREATION, i);
      }
      if (typeOf(old) != typeOf(varBinds.get(i).value())) {
        throw new Refusal(Status.WRONG_TYPE, i);
      }
    }
    varBinds.forEach(varBind -> store.put(varBind.oid(), varBind.value()));
  }

  static @Nullable WireType typeOf(SnmpValue value) {
    if (value instanceof SnmpValue.Numeric number) {
      return number.type();
    }
    if (value instanceof SnmpValue.Binary binary) {
      return binary.type();
    }
    return value instanceof SnmpValue.ObjectId ? WireType.OBJECT_IDENTIFIER : null;
  }
}
