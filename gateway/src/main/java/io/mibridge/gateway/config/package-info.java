/** The configuration file and its inventories, read into immutable values. */
@NullMarked
package io.mibridge.gateway.config;

import org.jspecify.annotations.NullMarked;
