/** The mapping language: YAML files, checked against MIBs and models, compiled into sources. */
@NullMarked
package io.mibridge.mapping.lang;

import org.jspecify.annotations.NullMarked;
