package io.mibridge.gateway.gnmi;

import io.mibridge.gateway.config.GnmiConfig;
import io.mibridge.gateway.config.Limits;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.device.Trees;
import io.mibridge.gateway.snmp.Loop;
import reactor.core.scheduler.Scheduler;

/**
 * What the service serves, and with what.
 *
 * @param timers for timeouts that belong to no device
 * @param workers for work too long for an event loop, such as building a large response
 */
public record Serving(
    Fleet fleet,
    Trees trees,
    GnmiConfig gnmi,
    Limits limits,
    SetHandler sets,
    Loop timers,
    Scheduler workers,
    ServiceStats stats) {}
