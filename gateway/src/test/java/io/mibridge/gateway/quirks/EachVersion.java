package io.mibridge.gateway.quirks;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Runs a test over SNMPv1 and v2c. Above the wire, v3 is v2c. */
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest
@EnumSource(names = {"V1", "V2C"})
@interface EachVersion {}
