/** Compiled MIB modules, and the catalog that holds them. */
@NullMarked
package io.mibridge.mapping.mib;

import org.jspecify.annotations.NullMarked;
