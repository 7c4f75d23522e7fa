package io.mibridge.mapping.data;

import io.mibridge.mapping.smi.Oid;

/** One instance of a column. */
public record CellId(ColumnId column, Oid index) {}
