package io.mibridge.simulator;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import java.util.List;

/**
 * A trap or inform that a device emits.
 *
 * @param oid the value of snmpTrapOID.0
 * @param upTime the value of sysUpTime.0
 * @param varBinds those that follow these two
 */
public record Notification(Oid oid, long upTime, String context, List<VarBind> varBinds) {
  public Notification withVarBinds(List<VarBind> others) {
    return new Notification(oid, upTime, context, others);
  }
}
