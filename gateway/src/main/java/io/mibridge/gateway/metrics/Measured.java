package io.mibridge.gateway.metrics;

import io.mibridge.gateway.access.Authenticator;
import io.mibridge.gateway.device.Fleet;
import io.mibridge.gateway.gnmi.ServiceStats;
import io.mibridge.gateway.reload.ReloadState;
import io.mibridge.gateway.set.Sets;
import io.mibridge.gateway.snmp.wire.SessionStats;
import io.mibridge.gateway.snmp.wire.TrapStats;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where the metrics come from.
 *
 * @param traps null without a trap receiver
 * @param perTarget whether each target has series of its own
 */
public record Measured(
    Supplier<Fleet> fleet,
    Supplier<Totals> totals,
    Supplier<SessionStats> sessions,
    @Nullable Supplier<TrapStats> traps,
    ServiceStats service,
    Sets sets,
    Authenticator authenticator,
    ReloadState reloads,
    BooleanSupplier ready,
    BooleanSupplier perTarget) {}
