/** Reads and writes saved walks of devices. */
@NullMarked
package io.mibridge.simulator.recording;

import org.jspecify.annotations.NullMarked;
