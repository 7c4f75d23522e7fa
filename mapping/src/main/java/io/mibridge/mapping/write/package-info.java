/** Turns a gNMI Set into SNMP writes with their undo. Nothing here sends anything. */
@NullMarked
package io.mibridge.mapping.write;

import org.jspecify.annotations.NullMarked;
