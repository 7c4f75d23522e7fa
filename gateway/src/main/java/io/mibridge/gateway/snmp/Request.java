package io.mibridge.gateway.snmp;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import java.util.List;

/** One PDU to send. */
public sealed interface Request {
  /** The SNMPv3 context, or the part after {@code @} of an indexed community. Empty for none. */
  String context();

  record Get(String context, List<Oid> oids) implements Request {}

  record GetNext(String context, List<Oid> oids) implements Request {}

  record GetBulk(String context, int nonRepeaters, int repetitions, List<Oid> oids)
      implements Request {}

  record Set(String context, List<VarBind> varBinds) implements Request {}
}
