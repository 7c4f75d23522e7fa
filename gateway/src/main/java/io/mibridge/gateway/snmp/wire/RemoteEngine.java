package io.mibridge.gateway.snmp.wire;

import io.mibridge.mapping.smi.Octets;

/**
 * What one session knows of its agent's SNMPv3 engine.
 *
 * @param confirmed false while it rests on discovery alone, which is not authenticated
 */
record RemoteEngine(Octets id, UsmKeys keys, EngineClock clock, boolean confirmed) {}
