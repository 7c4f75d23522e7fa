package io.mibridge.mapping.smi;

/** One instance's name and value. */
public record VarBind(Oid oid, SnmpValue value) {}
