/** The values that leaves hold, and their types. */
@NullMarked
package io.mibridge.mapping.value;

import org.jspecify.annotations.NullMarked;
