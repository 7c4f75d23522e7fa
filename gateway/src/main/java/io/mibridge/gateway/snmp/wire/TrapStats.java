package io.mibridge.gateway.snmp.wire;

/**
 * What became of the datagrams that reached a receiver. Each has exactly one outcome.
 *
 * @param received all of them
 * @param accepted taken by at least one device
 * @param unattributed from no known device
 * @param wrongCredentials from a device's address, without its credentials
 * @param undecodable not SNMP, or not a notification
 * @param replayed authentic SNMPv3 messages that were too old, or traps seen before
 * @param refused no handler had room
 * @param retransmitted informs that were acknowledged again and not delivered
 * @param discoveries SNMPv3 senders asking for the receiver's engine id or time
 */
public record TrapStats(
    long received,
    long accepted,
    long unattributed,
    long wrongCredentials,
    long undecodable,
    long replayed,
    long refused,
    long retransmitted,
    long discoveries) {}
