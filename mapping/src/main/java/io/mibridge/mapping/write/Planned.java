package io.mibridge.mapping.write;

import io.mibridge.mapping.data.ReadPlan;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one pass over what is known of a device.
 *
 * @param result null until nothing is {@code missing}
 */
public record Planned<T>(@Nullable T result, ReadPlan missing) {}
