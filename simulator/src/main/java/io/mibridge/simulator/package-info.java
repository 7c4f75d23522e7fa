/** A simulated SNMP agent with no sockets or threads, and the faults that it can commit. */
@NullMarked
package io.mibridge.simulator;

import org.jspecify.annotations.NullMarked;
