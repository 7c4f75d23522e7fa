package io.mibridge.gateway.snmp.wire;

/**
 * Totals over all sessions of a stack.
 *
 * @param sent datagrams, discovery included
 * @param received datagrams, whatever became of them
 * @param timeouts requests that ran out of time
 * @param unmatched replies to no waiting request: late, repeated or forged
 * @param wrongSource replies ignored for their address or port
 * @param wrongSecurity replies ignored for their version, type, user, level or authentication
 * @param undecodable datagrams that did not decode
 * @param malformedVarBinds varbinds that did not decode, in responses that did
 * @param rediscoveries times that a known SNMPv3 engine was discovered again or set its clock back
 */
public record SessionStats(
    long sent,
    long received,
    long timeouts,
    long unmatched,
    long wrongSource,
    long wrongSecurity,
    long undecodable,
    long malformedVarBinds,
    long rediscoveries) {}
