package io.mibridge.gateway.store;

import io.mibridge.mapping.data.ReadPlan;
import org.jspecify.annotations.Nullable;

/** One lazy pass over a device's data: its result, unless it needs what is {@code missing}. */
public record Attempt<T>(@Nullable T result, ReadPlan missing) {}
