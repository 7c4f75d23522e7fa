package io.mibridge.gateway.store;

import io.mibridge.mapping.data.DeviceMemory;
import io.mibridge.mapping.data.DeviceTraits;
import io.mibridge.mapping.expr.Profiles;
import io.mibridge.mapping.value.Value;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What an evaluation needs besides columns.
 *
 * @param status the gateway's own view of the device, by leaf of origin {@code mibridge}
 */
public record DeviceFacts(
    DeviceTraits traits,
    DeviceMemory memory,
    Supplier<Profiles> profiles,
    Function<String, @Nullable Value> status) {}
