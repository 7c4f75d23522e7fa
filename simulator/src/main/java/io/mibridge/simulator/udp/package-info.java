/** Serves simulated devices over UDP, with SNMP4J's encoding and security. */
@NullMarked
package io.mibridge.simulator.udp;

import org.jspecify.annotations.NullMarked;
