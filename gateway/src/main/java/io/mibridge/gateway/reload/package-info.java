/** Noticing that files have changed, and what became of a reload. */
@NullMarked
package io.mibridge.gateway.reload;

import org.jspecify.annotations.NullMarked;
