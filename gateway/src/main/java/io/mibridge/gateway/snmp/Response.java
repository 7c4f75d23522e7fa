package io.mibridge.gateway.snmp;

import io.mibridge.mapping.smi.VarBind;
import java.util.List;

/**
 * An agent's answer, as it gave it.
 *
 * @param errorIndex the varbind that the error concerns, counted from 1; 0 for none
 * @param size the length of the message in bytes
 * @param roundTrips how many exchanges it took; more than one with SNMPv3 discovery
 * @param engineBoots snmpEngineBoots of an SNMPv3 agent, else 0
 */
public record Response(
    ErrorStatus error,
    int errorIndex,
    List<VarBind> varBinds,
    int size,
    int roundTrips,
    int engineBoots) {
  /** An answer over SNMPv1 or v2c. */
  public Response(ErrorStatus error, int errorIndex, List<VarBind> varBinds, int size) {
    this(error, errorIndex, varBinds, size, 1, 0);
  }
}
