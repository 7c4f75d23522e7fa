/** Compiled mapping expressions, and the lazy reading of a device that evaluates them. */
@NullMarked
package io.mibridge.mapping.expr;

import org.jspecify.annotations.NullMarked;
