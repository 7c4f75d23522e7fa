/** SNMP on the wire: the only package that touches SNMP4J or a UDP socket. */
@NullMarked
package io.mibridge.gateway.snmp.wire;

import org.jspecify.annotations.NullMarked;
