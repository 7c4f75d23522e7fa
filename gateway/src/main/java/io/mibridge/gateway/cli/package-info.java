/** The command line. */
@NullMarked
package io.mibridge.gateway.cli;

import org.jspecify.annotations.NullMarked;
