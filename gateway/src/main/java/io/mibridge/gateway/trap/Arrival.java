package io.mibridge.gateway.trap;

import io.mibridge.gateway.snmp.Trap;

/**
 * A notification as a device's inbox took it.
 *
 * @param certain false if it may be that of another device at the same address
 * @param number counts the device's notifications from 1, those past the rate limit included
 * @param time on the loop's clock, later than that of the one before
 */
public record Arrival(Trap trap, boolean certain, long number, long time) {}
