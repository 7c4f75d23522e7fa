/** What one device offers and how a path becomes SNMP, for people to read. */
@NullMarked
package io.mibridge.gateway.inspect;

import org.jspecify.annotations.NullMarked;
