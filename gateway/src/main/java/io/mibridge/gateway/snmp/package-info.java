/**
 * What the gateway asks of an SNMP stack. The package {@code wire} below is the one that does it.
 */
@NullMarked
package io.mibridge.gateway.snmp;

import org.jspecify.annotations.NullMarked;
