package io.mibridge.gateway.snmp;

import io.mibridge.mapping.smi.Oid;
import io.mibridge.mapping.smi.VarBind;
import java.util.List;

/**
 * An accepted trap or inform. An SNMPv1 trap has been translated as in RFC 3584 section 3.1.
 *
 * @param oid the value of snmpTrapOID.0
 * @param upTime the value of sysUpTime.0, or -1 if the sender left it out
 * @param context as in {@link Request#context}
 * @param varBinds those other than sysUpTime.0 and snmpTrapOID.0
 */
public record Trap(Oid oid, long upTime, String context, List<VarBind> varBinds) {}
