package io.mibridge.gateway.snmp;

import io.mibridge.mapping.smi.VarBind;
import java.util.List;

/**
 * An agent's answer, as it gave it.
 *
 * @param errorIndex the varbind that the error concerns, counted from 1; 0 for none
 * @param size the length of the message in bytes
 */
public record Response(ErrorStatus error, int errorIndex, List<VarBind> varBinds, int size) {}
