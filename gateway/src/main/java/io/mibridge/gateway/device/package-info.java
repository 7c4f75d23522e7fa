/** One device as the rest of the gateway sees it, and the fleet of them. */
@NullMarked
package io.mibridge.gateway.device;

import org.jspecify.annotations.NullMarked;
