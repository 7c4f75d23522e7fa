package io.mibridge.gateway.device;

import io.mibridge.mapping.read.Entry;
import java.util.List;

/** Some of the entries that answer the query at position {@code query} of a read. */
public record Piece(int query, List<Entry> entries) {}
