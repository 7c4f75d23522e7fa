package io.mibridge.mapping.schema;

/** A data model, as Capabilities lists it. */
public record Model(String name, String organization, String version) {}
