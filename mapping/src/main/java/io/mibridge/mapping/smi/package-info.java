/** The values that SNMP carries, free of any SNMP library. */
@NullMarked
package io.mibridge.mapping.smi;

import org.jspecify.annotations.NullMarked;
