package io.mibridge.simulator;

import io.mibridge.mapping.mib.MibObject;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.SnmpValue.NoValue;
import io.mibridge.mapping.smi.VarBind;
import io.mibridge.mapping.smi.WireType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Answers one GET, GETNEXT or GETBULK (RFC 3416 section 4.2; RFC 3584 section 4.2.2 for v1). */
record Reads(Store store, @Nullable Schema schema, Pdu request, long ticks, int maxSize) {
  Reply answer() {
    if (request.type() == Pdu.Type.GET_BULK) {
      return bulk();
    }
    List<VarBind> found = new ArrayList<>(request.varBinds().size());
    for (VarBind asked : request.varBinds()) {
      VarBind varBind = request.type() == Pdu.Type.GET ? get(asked.oid()) : next(asked.oid());
      found.add(varBind);
      if (request.v1() && !fitsV1(varBind.value())) {
        return Reply.error(request, Status.NO_SUCH_NAME, found.size());
      }
    }
    return BerSize.message(found) > maxSize
        ? Reply.error(request, Status.TOO_BIG, 0)
        : Reply.of(found);
  }

  private Reply bulk() {
    List<VarBind> asked = request.varBinds();
    int singles = Math.max(0, Math.min(request.nonRepeaters(), asked.size()));
    int width = asked.size() - singles;
    long total = singles + (long) width * Math.max(0, request.repetitions());
    List<VarBind> found = new ArrayList<>();
    int size = BerSize.HEADER;
    int ended = 0;
    for (int i = 0; i < total; i++) {
      VarBind varBind = next((i < asked.size() ? asked.get(i) : found.get(i - width)).oid());
      size += BerSize.of(varBind);
      if (size > maxSize) {
        break;
      }
      found.add(varBind);
      if (i >= singles) {
        ended = varBind.value() == NoValue.END_OF_MIB_VIEW ? ended + 1 : 0;
        if (ended >= width && (i + 1 - singles) % width == 0) {
          break;
        }
      }
    }
    return Reply.of(found);
  }

  private VarBind get(Oid oid) {
    SnmpValue value = store.get(oid, ticks);
    if (value == null) {
      value = isImplemented(oid) ? NoValue.NO_SUCH_INSTANCE : NoValue.NO_SUCH_OBJECT;
    }
    return new VarBind(oid, value);
  }

  /** An object counts as implemented while it has any instance. */
  private boolean isImplemented(Oid instance) {
    MibObject object = schema == null ? null : schema.objectOf(instance);
    Oid prefix =
        object != null ? object.oid() : instance.length() > 1 ? instance.parent() : instance;
    VarBind first = store.next(prefix, ticks);
    return first != null
        && first.oid().startsWith(prefix)
        && (object != null || first.oid().length() == instance.length());
  }

  private VarBind next(Oid after) {
    VarBind found = store.next(after, ticks);
    while (found != null && request.v1() && !fitsV1(found.value())) {
      found = store.next(found.oid(), ticks);
    }
    return found != null ? found : new VarBind(after, NoValue.END_OF_MIB_VIEW);
  }

  private static boolean fitsV1(SnmpValue value) {
    return value instanceof SnmpValue.Numeric number
        ? number.type() != WireType.COUNTER64
        : value != NoValue.NO_SUCH_OBJECT
            && value != NoValue.NO_SUCH_INSTANCE
            && value != NoValue.END_OF_MIB_VIEW;
  }
}
