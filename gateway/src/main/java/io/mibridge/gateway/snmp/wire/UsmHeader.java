package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;

/**
 * The fields of an SNMPv3 message that precede its payload.
 *
 * @param engine with boots and time, that of the authoritative side
 */
record UsmHeader(
    int messageId,
    SecurityLevel level,
    boolean reportable,
    Octets engine,
    int boots,
    int time,
    Octets user) {
  static final int REPORTABLE_FLAG = 4;
  static final int SECURITY_MODEL = 3;

  /** The most bytes in an engine id or a user name (RFC 3414 section 2.4). */
  static final int MAX_NAME_LENGTH = 32;
}
