/** Saves all that a device shows as a recording, without its secrets. */
@NullMarked
package io.mibridge.gateway.recorder;

import org.jspecify.annotations.NullMarked;
