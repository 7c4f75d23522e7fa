/** The log: one line an event, with repeats limited, behind SLF4J. */
@NullMarked
package io.mibridge.gateway.log;

import org.jspecify.annotations.NullMarked;
