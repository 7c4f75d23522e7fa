/** The shape of the trees that clients see, and paths into them. */
@NullMarked
package io.mibridge.mapping.schema;

import org.jspecify.annotations.NullMarked;
