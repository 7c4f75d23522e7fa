package io.mibridge.gateway.agent;

import io.mibridge.gateway.snmp.Request;
import io.mibridge.gateway.snmp.Response;
import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.SnmpValue;
import io.mibridge.mapping.smi.VarBind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One PDU of a walk. */
record WalkStep(List<ColumnCursor> columns, PduSizer.Shape shape, boolean bulk) {
  ColumnCursor first() {
    return columns.get(0);
  }

  boolean isAlone() {
    return columns.size() == 1;
  }

  Request request(String context) {
    List<Oid> oids = new ArrayList<>(columns.size() + 1);
    if (shape.lead() == 1) {
      oids.add(Oid.SYS_UP_TIME.parent());
    }
    columns.forEach(cursor -> oids.add(cursor.position()));
    return bulk
        ? new Request.GetBulk(context, shape.lead(), shape.repetitions(), oids)
        : new Request.GetNext(context, oids);
  }

  /** The column that an error names; null if it names none. */
  @Nullable ColumnCursor culprit(Response response) {
    int position = response.errorIndex() - 1 - shape.lead();
    if (position < 0 || position >= shape.width() * shape.repetitions()) {
      return isAlone() ? first() : null;
    }
    // Agents count the index within either the request or the response.
    return columns.get(position % shape.width());
  }

  /** An agent that ignores non-repeaters walks on from sysUpTime too, and shifts every column. */
  boolean repeatsTheLead(List<VarBind> varBinds) {
    int second = shape.width() + 1;
    if (!bulk || shape.lead() == 0 || shape.repetitions() == 1 || varBinds.size() <= second) {
      return false;
    }
    VarBind suspect = varBinds.get(second);
    if (first().holds(suspect.oid()) || suspect.oid().length() == 0) {
      return false;
    }
    return varBinds.size() > shape.varbinds()
        || (varBinds.size() > second + 1 && first().holds(varBinds.get(second + 1).oid()))
        || (suspect.value() != SnmpValue.NoValue.END_OF_MIB_VIEW
            && suspect.oid().compareTo(varBinds.get(1).oid()) < 0
            && suspect.oid().startsWith(Oid.SYS_UP_TIME.parent().parent()));
  }

  /** Gives each column its varbinds. */
  void deal(List<VarBind> varBinds, long time) {
    int width = shape.width();
    boolean[] finished = new boolean[width];
    Oid likelyIndex = Oid.EMPTY;
    int end = Math.min(varBinds.size(), shape.varbinds());
    for (int i = shape.lead(); i < end; i++) {
      int slot = (i - shape.lead()) % width;
      if (!finished[slot]) {
        ColumnCursor cursor = columns.get(slot);
        finished[slot] = !cursor.accept(varBinds.get(i), likelyIndex, time);
        likelyIndex = cursor.lastIndex();
      }
    }
  }
}
