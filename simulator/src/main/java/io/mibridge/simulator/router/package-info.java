/**
 * Scripted routers, whose counters move, whose links and peers fail with traps, and which take
 * SETs.
 */
@NullMarked
package io.mibridge.simulator.router;

import org.jspecify.annotations.NullMarked;
