/** A running gateway: its parts put together, started and stopped. */
@NullMarked
package io.mibridge.gateway.server;

import org.jspecify.annotations.NullMarked;
